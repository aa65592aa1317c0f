//! Only keeps what earlier releases had working.

/// [`tree!`](crate::tree), with a last line that names a [shortcut](crate::Eval::shortcut).
#[doc(hidden)]
#[macro_export]
macro_rules! knot {
    (
        $(#[$doc:meta])*
        $vis:vis struct $Tree:ident($Forms:ty): $parse:path, $describe:path, $value_of:path
        where Env $(: $Bound:path)? $(= $Env:ty)? $(; $($last_line:tt)*)?
    ) => {
        $crate::tree! { @syntax $(#[$doc])* $vis $Tree, $Forms, $parse, $describe }
        $crate::knot! {
            @eval $vis $Tree, $value_of, $([Env: $Bound] Env)? $([] $Env)?; $($($last_line)*)?
        }
    };
    (
        @eval $vis:vis $Tree:ident, $value_of:path, $generic:tt $Env:ty;
        $(with $shortcut:ident $(, $detour:ident)? $(;)?)?
    ) => {
        $crate::tree! {
            @eval $Tree, $value_of, $generic $Env;

            $(#[inline(always)]
            fn shortcut<const LEAF: bool>(&self, env: &$Env) -> Option<$crate::tree_parts::Value> {
                $shortcut::of::<LEAF, _, _>(&self.0, env)
            }

            $(#[inline(always)]
            fn detour(&self, env: &$Env, m: &mut $crate::Machine) -> Option<::front::Result<$crate::tree_parts::Value>> {
                $detour::of(&self.0, env, m)
            })?)?
        }
    };
    (
        @eval $vis:vis $Tree:ident, $value_of:path, $generic:tt $Env:ty;
        extends $earlier:ident by $Exp:ident::$Case:ident;
    ) => {
        $crate::no_shortcut!($vis, super::$Exp<E>);
        $crate::knot! { @eval $vis $Tree, $value_of, $generic $Env; with shortcut }
    };
}

/// The module `shortcut` that a stage had. It gives no answer, which is always right.
#[doc(hidden)]
#[macro_export]
macro_rules! no_shortcut {
    ($vis:vis, $Exp:ty) => {
        #[doc(hidden)]
        $vis mod shortcut {
            #[inline(always)]
            pub fn of<const LEAF: bool, E, Env>(_: &$Exp, _: &Env) -> Option<$crate::tree_parts::Value> {
                None
            }
        }
    };
}
