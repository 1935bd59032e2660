//! The prefixes that a template may use without declaring them, as it may with ROBOT.

use std::sync::LazyLock;

use foldhash::HashSet;

use crate::rdf::obo::{OBO, OBO_IN_OWL};

const VOCABULARIES: [(&str, &str); 12] = [
    ("cc", "http://creativecommons.org/ns#"),
    ("dc", "http://purl.org/dc/terms/"),
    ("dc11", "http://purl.org/dc/elements/1.1/"),
    ("foaf", "http://xmlns.com/foaf/0.1/"),
    ("obo", OBO),
    ("oboInOwl", OBO_IN_OWL),
    ("prov", "http://www.w3.org/ns/prov#"),
    ("rdfa", "http://www.w3.org/ns/rdfa#"),
    ("schema", "http://schema.org/"),
    ("skos", "http://www.w3.org/2004/02/skos/core#"),
    ("void", "http://rdfs.org/ns/void#"),
    ("xml", "http://www.w3.org/XML/1998/namespace"),
];

/// The ID spaces in the registry of the OBO Foundry. One that is newer is read too, with a warning.
const ID_SPACES: &str = "\
    AAO ADO ADW AEO AERO AGRO AISM AMPHX APO APOLLO_SV ARO ATO AfPO BCGO BCO BFO BILA BMONT \
    BOOTSTREP BSPO BTO CARO CDAO CDNO CEPH CHEBI CHEMINF CHIRO CHMO CIDO CIO CL CLAO CLO CLYH CMF \
    CMO COB COLAO CRO CTENO CTO CVDO DC_CL DDANAT DDPHENO DIDEO DINTO DISDRIV DOID DRON DUO ECAO \
    ECO ECOCORE ECTO EHDA EHDAA EHDAA2 EMAP EMAPA ENVO EO EPIO EPO ERO EUPATH EV ExO FAO FBSP FBbi \
    FBbt FBcv FBdv FIDEO FIX FLOPO FLU FMA FOBI FOODON FOVT FYPO GALLONT GAZ GECKO GENEPIO GENO \
    GEO GNO GO GRO GSSO HABRONATTUS HANCESTRO HAO HOM HP HSO HTN HsapDv IAO ICEO ICO IDO IDOMAL \
    IEV IMR INO IPR KISAO LABO LEPAO LIPRO LOGGERHEAD MA MAMO MAO MAT MAXO MCO MCRO MF MFMO MFO \
    MFOEM MFOMD MI MIAPA MICRO MIRNAO MIRO MMO MO MOD MONDO MOP MP MPATH MPIO MRO MS MmusDv NBO \
    NCBITaxon NCIT NCRO NGBO NIF_CELL NIF_DYSFUNCTION NIF_GROSSANATOMY NMR NOMEN OAE OARCS OBA \
    OBCS OBI OBIB OBO_REL OCCO OGG OGI OGMS OGSF OHD OHMI OHPI OMIABIS OMIT OMO OMP OMRSE ONE ONS \
    ONTOAVIDA ONTONEO OOSTT OPL OPMI ORNASEQ OVAE OlatDv PAO PATO PCL PCO PDRO PD_ST PECO PGDSO \
    PHIPO PLANA PLANP PLO PO PORO PPO PR PROCO PROPREO PSDO PSO PW PdumDv RBO RESID REX RNAO RO RS \
    RXNO SAO SBO SCDO SEP SEPIO SIBO SLSO SO SOPHARM SPD STATO SWO SYMP T4FS TADS TAHE TAHH TAO \
    TAXRANK TGMA TO TRANS TTO TXPO UBERON UO UPA UPHENO VBO VHOG VO VSAO VT VTO VariO WBPhenotype \
    WBbt WBls XAO XCO XLMOD XPO YPO ZEA ZECO ZFA ZFS ZP";

pub(super) fn vocabulary(prefix: &str) -> Option<&'static str> {
    let (_, namespace) = VOCABULARIES.iter().find(|(known, _)| *known == prefix)?;
    Some(namespace)
}

pub(super) fn id_spaces() -> impl Iterator<Item = &'static str> {
    ID_SPACES.split(' ')
}

pub(super) fn is_id_space(prefix: &str) -> bool {
    static ALL: LazyLock<HashSet<&str>> = LazyLock::new(|| id_spaces().collect());
    ALL.contains(prefix)
}
