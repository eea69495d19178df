//! The stored form of interchanges and findings, through serde.

pub mod finding;
pub mod interchange;
mod macros;
pub mod support;

use crate::codec::{UntypedMessage, UntypedSegment};
use crate::interchange::{Address, Envelope, FunctionalGroup, GroupHeader};
use crate::notation::{CharacterSet, ServiceCharacters, SyntaxVersion};
use crate::value::ValueError;

crate::__serde_text!(ServiceCharacters);
crate::__serde_text!(CharacterSet, |code| known(
    CharacterSet::from_code(code),
    &CharacterSet::CODES
));
crate::__serde_text!(SyntaxVersion, |code| known(
    SyntaxVersion::from_code(code),
    &SyntaxVersion::CODES
));

fn known<T>(value: Option<T>, codes: &[&str]) -> Result<T, ValueError> {
    value.ok_or_else(|| {
        ValueError::new(format!("not supported: expected one of {}", codes.join(", ")))
    })
}

crate::__serde_struct!(Address {
    required id, optional qualifier, optional internal_id, optional internal_sub_id,
});
crate::__serde_struct!(Envelope {
    required character_set, optional character_set_name, required syntax_version,
    optional service_code_list_version,
    optional character_encoding, optional syntax_release, required sender, required receiver,
    required created, required reference, optional password, optional password_qualifier,
    optional application_reference, optional priority, optional acknowledgement_request,
    optional agreement, optional test_indicator,
});
crate::__serde_struct!(GroupHeader {
    optional message_type, optional sender, optional receiver, optional created,
    required reference, optional agency, optional version, optional release,
    optional association_code, optional password,
});
crate::__serde_struct!(FunctionalGroup { required header, required message_count });
crate::__serde_struct!(UntypedSegment { required tag, optional elements });
crate::__serde_struct!(UntypedMessage {
    required reference, required identifier, optional header_elements, required segments,
});
