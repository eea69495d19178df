//! The code lists of QUOTES 1.0c.

// A variant that is named as its code needs no attribute.
#![allow(clippy::upper_case_acronyms)]

use edimig::{Code, UnlistedCode};

#[derive(Debug, Clone, Copy, PartialEq, Code)]
pub enum OfferKind {
    Z07,
    Z08,
}

#[derive(Debug, Clone, Copy, PartialEq, Code)]
pub enum Currency {
    EUR,
    Other(UnlistedCode),
}

#[derive(Debug, Clone, Copy, PartialEq, Code)]
pub enum Agency {
    #[edifact("9")]
    Gs1,
    #[edifact("293")]
    Bdew,
    #[edifact("305")]
    Etso,
    #[edifact("321")]
    EaseeGas,
    #[edifact("332")]
    Dvgw,
}

#[derive(Debug, Clone, Copy, PartialEq, Code)]
pub enum ChannelKind {
    EM,
    FX,
    TE,
    AJ,
    AL,
}

#[derive(Debug, Clone, Copy, PartialEq, Code)]
pub enum BuildYearKind {
    #[edifact("94")]
    Manufactured,
    Z03,
}

#[derive(Debug, Clone, Copy, PartialEq, Code)]
pub enum MeterKind {
    AHZ,
    BGZ,
    DKZ,
    EHZ,
    IVA,
    LAZ,
    MAZ,
    MRG,
    TRZ,
    UGZ,
    WGZ,
    WSZ,
}

#[derive(Debug, Clone, Copy, PartialEq, Code)]
pub enum MeterDetail {
    Z01,
    Z02,
    Z03,
}

#[derive(Debug, Clone, Copy, PartialEq, Code)]
pub enum GasMeterSize {
    G10,
    G100,
    G1000,
    G16,
    G160,
    G1600,
    #[edifact("G2.5")]
    G2_5,
    G25,
    G250,
    G2500,
    G4,
    G40,
    G400,
    G4000,
    G6,
    G65,
    G650,
    G6500,
}

#[derive(Debug, Clone, Copy, PartialEq, Code)]
pub enum TariffCount {
    ETZ,
    ZTZ,
    NTZ,
}

#[derive(Debug, Clone, Copy, PartialEq, Code)]
pub enum EnergyDirection {
    ERZ,
    ZRZ,
}

#[derive(Debug, Clone, Copy, PartialEq, Code)]
pub enum TransformerKind {
    MBW,
    MIW,
    MPW,
    MUW,
}

#[derive(Debug, Clone, Copy, PartialEq, Code)]
pub enum VolumeConverter {
    DMU,
    TMU,
    ZMU,
}

#[derive(Debug, Clone, Copy, PartialEq, Code)]
pub enum CommunicationDevice {
    GSM,
    ETH,
    PLC,
    PST,
}

#[derive(Debug, Clone, Copy, PartialEq, Code)]
pub enum ControlDevice {
    RSU,
    TSU,
}

#[derive(Debug, Clone, Copy, PartialEq, Code)]
pub enum Mounting {
    BKE,
    DPA,
    HUT,
    Z31,
    Z32,
}

#[derive(Debug, Clone, Copy, PartialEq, Code)]
pub enum ReadingMethod {
    AMR,
    MMR,
}
