/// Gives an algorithm a method that reads each of these fields, documented by the one that sets it.
macro_rules! getters {
    ($algorithm:ident { $($field:ident: $type:ty = $setter:ident),+ $(,)? }) => {
        impl $algorithm {
            $(
                #[doc = concat!(
                    "The value of this parameter: see [`", stringify!($setter), "`](Self::",
                    stringify!($setter), ")."
                )]
                pub fn $field(&self) -> $type {
                    self.$field
                }
            )+
        }
    };
}

pub(crate) use getters;
