//! Gas vessels: filling one, emptying one, and a station's storage banks.

/// Like `declare!`, for inputs that come after those of `$base`. Units that share a base find its inputs at
/// the same positions, so one function reads them for all.
macro_rules! extend {
    ($vis:vis $list:ident: $base:ident by $name:ident { $($variant:ident = $value:expr,)* }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $vis enum $name { $($variant),* }

        $vis const $list: &[Input] = &{
            let mut all = [$base[0]; $base.len() + [$($name::$variant),*].len()];
            all.split_at_mut($base.len()).0.copy_from_slice($base);
            $(all[$base.len() + $name::$variant as usize] = $value;)*
            all
        };

        impl From<$name> for usize {
            fn from(variant: $name) -> usize {
                $base.len() + variant as usize
            }
        }

        impl $crate::equipment::Key<Input> for $name {}
    };
}

pub(super) mod cascade;
mod fill_inputs;
mod findings;
mod model;
pub(super) mod tank_empty;
pub(super) mod tank_fill;
mod tank_inputs;
mod water;
