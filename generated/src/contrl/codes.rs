//! The code that each level has for a fault. The parent module's table gives the reasons.

use std::str::FromStr;

use edimig::FaultCode;

use crate::contrl_2_0b::{ElementFault, InterchangeFault, MessageFault, SegmentFault};

pub(super) fn of_interchange(code: FaultCode) -> InterchangeFault {
    listed(code).unwrap_or(match code {
        FaultCode::NotAllowedHere => InterchangeFault::TooManyConstituents,
        FaultCode::InvalidRelease => InterchangeFault::InvalidCharacter,
        _ => InterchangeFault::InvalidValue,
    })
}

pub(super) fn of_message(code: FaultCode) -> MessageFault {
    listed(code).unwrap_or(MessageFault::InvalidValue)
}

pub(super) fn of_segment(code: FaultCode) -> SegmentFault {
    listed(code).unwrap_or(SegmentFault::NotAllowedHere)
}

pub(super) fn of_element(code: FaultCode) -> ElementFault {
    listed(code).unwrap_or(ElementFault::InvalidValue)
}

fn listed<T: FromStr>(code: FaultCode) -> Option<T> {
    code.to_string().parse().ok()
}
