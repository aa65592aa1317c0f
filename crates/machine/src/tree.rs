//! From a stage's forms to the tree of a whole language.

/// Declares the tree of a language.
///
/// A stage's forms leave the type `E` of their subexpressions open, so that a later stage can put its
/// own forms inside them. This settles it: it declares a struct that holds one form, whose
/// subexpressions are again that struct.
///
/// ```text
/// tree! {
///     pub struct Letrec(Exp<Letrec>): syntax::parse, Exp::describe, eval::value_of
///     where Env: Procedures<Letrec>
/// }
/// ```
///
/// The three functions implement [`Parse`](front::parse::Parse), [`Describe`](front::Describe) and
/// [`Eval`](crate::Eval) for it, in all environments that meet the bound. With `where Env = Type`,
/// it runs in that one. A last `; with function` names a [detour](crate::Eval::detour).
#[macro_export]
macro_rules! tree {
    (
        $(#[$doc:meta])*
        $vis:vis struct $Tree:ident($Forms:ty): $parse:path, $describe:path, $value_of:path
        where Env $(: $Bound:path)? $(= $Env:ty)? $(; with $detour:path)?
    ) => {
        $crate::tree! { @syntax $(#[$doc])* $vis $Tree, $Forms, $parse, $describe }
        $crate::tree! { @eval $Tree, $value_of, $([Env: $Bound] Env)? $([] $Env)?; $(with $detour)? }
    };
    (@syntax $(#[$doc:meta])* $vis:vis $Tree:ident, $Forms:ty, $parse:path, $describe:path) => {
        $(#[$doc])*
        $vis struct $Tree(pub $Forms);

        impl $crate::tree_parts::Parse for $Tree {
            fn parse(input: $crate::tree_parts::Input<'_>) -> $crate::tree_parts::Parsed<'_, Self> {
                $parse(input).map(|(rest, exp)| (rest, $Tree(exp)))
            }
        }

        impl ::front::Describe for $Tree {
            fn describe(&self) -> ::front::Form<'_> {
                $describe(&self.0)
            }
        }
    };
    (@eval $Tree:ident, $value_of:path, $generic:tt $Env:ty; with $detour:path) => {
        $crate::tree! {
            @eval $Tree, $value_of, $generic $Env;

            #[inline(always)]
            fn detour(&self, env: &$Env, m: &mut $crate::Machine) -> Option<::front::Result<$crate::tree_parts::Value>> {
                $detour(&self.0, env, m)
            }
        }
    };
    (@eval $Tree:ident, $value_of:path, [$($generic:tt)*] $Env:ty; $($more:tt)*) => {
        impl<$($generic)*> $crate::Eval<$Env> for $Tree {
            #[inline(always)]
            fn step<'e>(&'e self, env: &$Env, m: &mut $crate::Machine) -> $crate::Step<'e, Self, $Env> {
                $value_of(&self.0, env, m)
            }

            $($more)*
        }
    };
}

/// What the macros expand to needs these, and their user need not import them.
pub mod tree_parts {
    pub use front::Form;
    pub use front::parse::{Input, Parse, Parsed};
    pub use values::{Environment, Value};
}
