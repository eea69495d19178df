//! What the tests share: messages made from a description alone, in EDIFACT and in JSON.
//!
//! None of this calls the runtime, so that it can say what the runtime should give.

mod draft;
mod guide;
mod stored;
mod values;
mod wire;

pub use draft::{Draft, Segment};
pub use guide::{Content, Part, Presence, Slot, Version};
pub use values::{Style, Values};
pub use wire::{BARE_RELEASE, Notation};

/// The types of the descriptions in `spec/`.
pub mod own {
    edimig::include_messages!();
}

/// All that the tests need of a message type.
pub trait Tested:
    edimig::Message + serde::Serialize + serde::de::DeserializeOwned + PartialEq + std::fmt::Debug
{
}

impl Tested for own::AnyMessage {}
impl Tested for edimig_messages::AnyMessage {}
impl Tested for edimig_messages::quotes_1_3b::Quotes {}
impl Tested for edimig_messages::quotes_1_3b_20260130::Quotes {}

/// Makes a module with a test for each version, which calls `$check::<AnyMessage>(&version)`.
/// An edition is tested by its own type, since `AnyMessage` would try the others too.
#[macro_export]
macro_rules! for_each_version {
    ($(#[$attribute:meta])* $check:ident) => {
        mod $check {
            $crate::for_each_version!(@tests [$(#[$attribute])*] $check ::edimig_messages::AnyMessage;
                aperak_2_2 comdis_1_0g contrl_2_0b iftsta_2_1 insrpt_1_1a invoic_2_8e mscons_2_5
                ordchg_1_2 orders_1_4c ordrsp_1_4c partin_1_1 pricat_2_1 quotes_1_0c quotes_1_3a
                quotes_1_3c remadv_2_9e reqote_1_0 reqote_1_1 reqote_1_1b reqote_1_1c reqote_1_3
                reqote_1_3b reqote_1_3c utilmd_g1_2 utilmd_s2_2 utilts_1_1e);
            $crate::for_each_version!(@test [$(#[$attribute])*] $check
                ::edimig_messages::quotes_1_3b::Quotes; quotes_1_3b);
            $crate::for_each_version!(@test [$(#[$attribute])*] $check
                ::edimig_messages::quotes_1_3b_20260130::Quotes; quotes_1_3b_20260130);
            $crate::for_each_version!(@tests [$(#[$attribute])*] $check $crate::own::AnyMessage;
                orders_all1 pricat_odd1 genral_96a);
        }
    };
    (@tests $attributes:tt $check:ident $message:ty; $($module:ident)*) => {
        $($crate::for_each_version!(@test $attributes $check $message; $module);)*
    };
    (@test [$($attribute:tt)*] $check:ident $message:ty; $module:ident) => {
        #[test]
        $($attribute)*
        fn $module() {
            super::$check::<$message>(&$crate::Version::named(stringify!($module)));
        }
    };
}

#[test]
fn the_macro_lists_every_shipped_version() {
    for description in edimig_spec::DESCRIPTIONS {
        let module = description.file_name.trim_end_matches(".mig").replace(['-', '.'], "_");
        let mut words = include_str!("lib.rs").split([' ', ')', '\n', '\r']);
        assert!(words.any(|word| word == module), "{module}");
    }
}
