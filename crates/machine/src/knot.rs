//! Tying the knot: from a stage's forms to the tree of a whole language.

/// Declares the tree of a language: a struct that holds one form, whose subexpressions are again
/// that struct. It implements [`Parse`](front::parse::Parse), [`Describe`](front::Describe) and
/// [`Eval`](crate::Eval) by the three functions given, for environments that meet the bound;
/// or, with `where Env = Type`, for that one.
///
/// ```text
/// knot! {
///     pub struct Letrec(Exp<Letrec>): syntax::parse, Exp::describe, eval::value_of
///     where Env: Procedures<Letrec>;
///     extends proc_lang by Exp::Proc;
/// }
/// ```
///
/// The last line may be left out. It names the stage before, and the case that holds its forms, so
/// that they keep their [shortcut](crate::Eval::shortcut). That takes a module `shortcut`, which is
/// declared here; a stage that has written such a module itself says `with shortcut;` instead, or
/// `with shortcut, detour;` if it has a [detour](crate::Eval::detour) too.
#[macro_export]
macro_rules! knot {
    (
        $(#[$doc:meta])*
        $vis:vis struct $Tree:ident($Forms:ty): $parse:path, $describe:path, $value_of:path
        where Env $(: $Bound:path)? $(= $Env:ty)? $(; $($last_line:tt)*)?
    ) => {
        $(#[$doc])*
        $vis struct $Tree(pub $Forms);

        const _: () = {
            use $crate::knot_parts as k;

            impl k::Parse for $Tree {
                fn parse(input: k::Input<'_>) -> k::Parsed<'_, Self> {
                    $parse(input).map(|(rest, exp)| (rest, $Tree(exp)))
                }
            }

            impl ::front::Describe for $Tree {
                fn describe(&self) -> k::Form<'_> {
                    $describe(&self.0)
                }
            }
        };

        $crate::knot! {
            @eval $vis $Tree, $value_of, $([Env: $Bound] Env)? $([] $Env)?; $($($last_line)*)?
        }
    };
    (
        @eval $vis:vis $Tree:ident, $value_of:path, [$($generic:tt)*] $Env:ty;
        $(with $shortcut:ident $(, $detour:ident)? $(;)?)?
    ) => {
        impl<$($generic)*> $crate::Eval<$Env> for $Tree {
            #[inline(always)]
            fn step<'e>(&'e self, env: &$Env, m: &mut $crate::Machine) -> $crate::Step<'e, Self, $Env> {
                $value_of(&self.0, env, m)
            }

            $(#[inline(always)]
            fn shortcut<const LEAF: bool>(&self, env: &$Env) -> Option<$crate::knot_parts::Value> {
                $shortcut::of::<LEAF, _, _>(&self.0, env)
            }

            $(#[inline(always)]
            fn detour(&self, env: &$Env, m: &mut $crate::Machine) -> Option<::front::Result<$crate::knot_parts::Value>> {
                $detour::of(&self.0, env, m)
            })?)?
        }
    };
    (
        @eval $vis:vis $Tree:ident, $value_of:path, $generic:tt $Env:ty;
        extends $earlier:ident by $Exp:ident::$Case:ident;
    ) => {
        #[doc(hidden)]
        $vis mod shortcut {
            use $crate::Eval;
            use $crate::knot_parts::{Environment, Value};

            #[inline(always)]
            pub fn of<const LEAF: bool, E: Eval<Env>, Env: Environment>(
                exp: &super::$Exp<E>,
                env: &Env,
            ) -> Option<Value> {
                let super::$Exp::$Case(exp) = exp else { return None };
                $earlier::shortcut::of::<LEAF, E, Env>(exp, env)
            }
        }

        $crate::knot! { @eval $vis $Tree, $value_of, $generic $Env; with shortcut }
    };
}

/// What [`knot!`] expands to needs these, and its user need not import them.
pub mod knot_parts {
    pub use front::Form;
    pub use front::parse::{Input, Parse, Parsed};
    pub use values::{Environment, Value};
}
