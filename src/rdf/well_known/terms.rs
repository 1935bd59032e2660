//! The terms of the well-known vocabularies, by kind.
//!
//! The properties of Dublin Core are of no sort in its own schema, and OWL ontologies declare them as
//! annotation properties. The terms under `obo` are those of the OBO Metadata Ontology.

use super::Vocabulary;
use crate::rdf::{Kinds, obo};

#[rustfmt::skip]
pub(super) static VOCABULARIES: &[Vocabulary] = &[
    Vocabulary {
        title: "Dublin Core",
        prefixes: &["dc", "dc11", "dce"],
        namespace: "http://purl.org/dc/elements/1.1/",
        terms: &[
            (Kinds::ANNOTATION_PROPERTY,
            "contributor coverage creator date description format identifier language publisher relation \
            rights source subject title type"),
        ],
    },
    Vocabulary {
        title: "Dublin Core",
        prefixes: &["dcterms", "dct"],
        namespace: "http://purl.org/dc/terms/",
        terms: &[
            (Kinds::ANNOTATION_PROPERTY,
            "abstract accessRights accrualMethod accrualPeriodicity accrualPolicy alternative audience \
            available bibliographicCitation conformsTo contributor coverage created creator date \
            dateAccepted dateCopyrighted dateSubmitted description educationLevel extent format \
            hasFormat hasPart hasVersion identifier instructionalMethod isFormatOf isPartOf \
            isReferencedBy isReplacedBy isRequiredBy isVersionOf issued language license mediator medium \
            modified provenance publisher references relation replaces requires rights rightsHolder \
            source spatial subject tableOfContents temporal title type valid"),
            (Kinds::CLASS,
            "Agent AgentClass BibliographicResource FileFormat Frequency Jurisdiction LicenseDocument \
            LinguisticSystem Location LocationPeriodOrJurisdiction MediaType MediaTypeOrExtent \
            MethodOfAccrual MethodOfInstruction PeriodOfTime PhysicalMedium PhysicalResource Policy \
            ProvenanceStatement RightsStatement SizeOrDuration Standard"),
            (Kinds::DATATYPE,
            "Box ISO3166 ISO639-2 ISO639-3 Period Point RFC1766 RFC3066 RFC4646 RFC5646 URI W3CDTF"),
            (Kinds::INDIVIDUAL,
            "DCMIType DDC IMT LCC LCSH MESH NLM TGN UDC"),
        ],
    },
    Vocabulary {
        title: "Dublin Core",
        prefixes: &["dcmitype", "dctype"],
        namespace: "http://purl.org/dc/dcmitype/",
        terms: &[
            (Kinds::CLASS,
            "Collection Dataset Event Image InteractiveResource MovingImage PhysicalObject Service \
            Software Sound StillImage Text"),
        ],
    },
    Vocabulary {
        title: "Dublin Core",
        prefixes: &["dcam"],
        namespace: "http://purl.org/dc/dcam/",
        terms: &[
            (Kinds::ANNOTATION_PROPERTY,
            "domainIncludes memberOf rangeIncludes"),
            (Kinds::CLASS,
            "VocabularyEncodingScheme"),
        ],
    },
    Vocabulary {
        title: "SKOS",
        prefixes: &["skos"],
        namespace: "http://www.w3.org/2004/02/skos/core#",
        terms: &[
            (Kinds::ANNOTATION_PROPERTY,
            "altLabel changeNote definition editorialNote example hiddenLabel historyNote note prefLabel \
            scopeNote"),
            (Kinds::OBJECT_PROPERTY,
            "broadMatch broader broaderTransitive closeMatch exactMatch hasTopConcept inScheme \
            mappingRelation member memberList narrowMatch narrower narrowerTransitive related \
            relatedMatch semanticRelation topConceptOf"),
            (Kinds::DATA_PROPERTY,
            "notation"),
            (Kinds::CLASS,
            "Collection Concept ConceptScheme OrderedCollection"),
        ],
    },
    Vocabulary {
        title: "FOAF",
        prefixes: &["foaf"],
        namespace: "http://xmlns.com/foaf/0.1/",
        terms: &[
            (Kinds::ANNOTATION_PROPERTY,
            "membershipClass"),
            (Kinds::OBJECT_PROPERTY,
            "account accountServiceHomepage based_near currentProject depiction depicts focus fundedBy \
            holdsAccount homepage img interest isPrimaryTopicOf knows logo made maker mbox member openid \
            page pastProject phone primaryTopic publications schoolHomepage theme thumbnail tipjar topic \
            topic_interest weblog workInfoHomepage workplaceHomepage"),
            (Kinds::DATA_PROPERTY,
            "accountName age aimChatID birthday dnaChecksum familyName family_name firstName geekcode \
            gender givenName givenname icqChatID jabberID lastName mbox_sha1sum msnChatID myersBriggs \
            name nick plan sha1 skypeID status surname title yahooChatID"),
            (Kinds::CLASS,
            "Agent Document Group Image LabelProperty OnlineAccount OnlineChatAccount \
            OnlineEcommerceAccount OnlineGamingAccount Organization Person PersonalProfileDocument \
            Project"),
        ],
    },
    Vocabulary {
        title: "PROV",
        prefixes: &["prov"],
        namespace: "http://www.w3.org/ns/prov#",
        terms: &[
            (Kinds::ANNOTATION_PROPERTY,
            "aq category component constraints definition dm editorialNote editorsDefinition inverse n \
            order qualifiedForm sharesDefinitionWith todo unqualifiedForm"),
            (Kinds::OBJECT_PROPERTY,
            "actedOnBehalfOf activity activityOfInfluence agent agentOfInfluence alternateOf asInBundle \
            atLocation contributed derivedByInsertionFrom derivedByRemovalFrom describesService \
            dictionary ended entity entityOfInfluence generalizationOf generated generatedAsDerivation \
            hadActivity hadDelegate hadDerivation hadDictionaryMember hadGeneration hadInfluence \
            hadMember hadPlan hadPrimarySource hadRevision hadRole hadUsage has_anchor has_provenance \
            has_query_service influenced influencer informed insertedKeyEntityPair invalidated \
            locationOf mentionOf pairEntity pingback qualifiedAssociation qualifiedAssociationOf \
            qualifiedAttribution qualifiedAttributionOf qualifiedCommunication qualifiedCommunicationOf \
            qualifiedDelegation qualifiedDelegationOf qualifiedDerivation qualifiedDerivationOf \
            qualifiedEnd qualifiedEndOf qualifiedGeneration qualifiedGenerationOf qualifiedInfluence \
            qualifiedInfluenceOf qualifiedInsertion qualifiedInvalidation qualifiedInvalidationOf \
            qualifiedPrimarySource qualifiedQuotation qualifiedQuotationOf qualifiedRemoval \
            qualifiedRevision qualifiedSourceOf qualifiedStart qualifiedStartOf qualifiedUsage \
            qualifiedUsingActivity quotedAs revisedEntity specializationOf started used \
            wasActivityOfInfluence wasAssociateFor wasAssociatedWith wasAttributedTo wasDerivedFrom \
            wasEndedBy wasGeneratedBy wasInfluencedBy wasInformedBy wasInvalidatedBy wasMemberOf \
            wasPlanOf wasPrimarySourceOf wasQuotedFrom wasRevisionOf wasRoleIn wasStartedBy wasUsedBy \
            wasUsedInDerivation"),
            (Kinds::DATA_PROPERTY,
            "atTime endedAtTime generatedAtTime invalidatedAtTime pairKey provenanceUriTemplate \
            removedKey startedAtTime value"),
            (Kinds::CLASS,
            "Accept Activity ActivityInfluence Agent AgentInfluence Association Attribution Bundle \
            Collection Communication Contribute Contributor Copyright Create Creator Delegation \
            Derivation Dictionary DirectQueryService EmptyCollection EmptyDictionary End Entity \
            EntityInfluence Generation Influence Insertion InstantaneousEvent Invalidation KeyEntityPair \
            Location Modify Organization Person Plan PrimarySource Publish Publisher Quotation Removal \
            Replace Revision RightsAssignment RightsHolder Role ServiceDescription SoftwareAgent Start \
            Submit Usage"),
        ],
    },
    Vocabulary {
        title: "SHACL",
        prefixes: &["sh"],
        namespace: "http://www.w3.org/ns/shacl#",
        terms: &[
            (Kinds::OTHER_PROPERTY,
            "alternativePath and annotationProperty annotationValue annotationVarName ask class closed \
            condition conforms construct datatype deactivated declare defaultValue description detail \
            disjoint entailment equals expression filterShape flags focusNode group hasValue \
            ignoredProperties in intersection inversePath js jsFunctionName jsLibrary jsLibraryURL \
            labelTemplate languageIn lessThan lessThanOrEquals maxCount maxExclusive maxInclusive \
            maxLength message minCount minExclusive minInclusive minLength name namespace node nodeKind \
            nodeValidator nodes not object oneOrMorePath optional or order parameter path pattern \
            predicate prefix prefixes property propertyValidator qualifiedMaxCount qualifiedMinCount \
            qualifiedValueShape qualifiedValueShapesDisjoint result resultAnnotation resultMessage \
            resultPath resultSeverity returnType rule select severity shapesGraph shapesGraphWellFormed \
            sourceConstraint sourceShape sparql subject suggestedShapesGraph target targetClass \
            targetNode targetObjectsOf targetSubjectsOf union uniqueLang update validator value xone \
            zeroOrMorePath zeroOrOnePath"),
            (Kinds::CLASS,
            "AbstractResult ConstraintComponent Function JSConstraint JSExecutable JSFunction JSLibrary \
            JSRule JSTarget JSTargetType JSValidator NodeKind NodeShape Parameter Parameterizable \
            PrefixDeclaration PropertyGroup PropertyShape ResultAnnotation Rule SPARQLAskExecutable \
            SPARQLAskValidator SPARQLConstraint SPARQLConstructExecutable SPARQLExecutable \
            SPARQLFunction SPARQLRule SPARQLSelectExecutable SPARQLSelectValidator SPARQLTarget \
            SPARQLTargetType SPARQLUpdateExecutable Severity Shape Target TargetType TripleRule \
            ValidationReport ValidationResult Validator"),
            (Kinds::INDIVIDUAL,
            "AndConstraintComponent BlankNode BlankNodeOrIRI BlankNodeOrLiteral ClassConstraintComponent \
            ClosedConstraintComponent DatatypeConstraintComponent DisjointConstraintComponent \
            EqualsConstraintComponent ExpressionConstraintComponent HasValueConstraintComponent IRI \
            IRIOrLiteral InConstraintComponent Info JSConstraintComponent LanguageInConstraintComponent \
            LessThanConstraintComponent LessThanOrEqualsConstraintComponent Literal \
            MaxCountConstraintComponent MaxExclusiveConstraintComponent MaxInclusiveConstraintComponent \
            MaxLengthConstraintComponent MinCountConstraintComponent MinExclusiveConstraintComponent \
            MinInclusiveConstraintComponent MinLengthConstraintComponent NodeConstraintComponent \
            NodeKindConstraintComponent NotConstraintComponent OrConstraintComponent \
            PatternConstraintComponent PropertyConstraintComponent QualifiedMaxCountConstraintComponent \
            QualifiedMinCountConstraintComponent SPARQLConstraintComponent UniqueLangConstraintComponent \
            Violation Warning XoneConstraintComponent sourceConstraintComponent this"),
        ],
    },
    Vocabulary {
        title: "VANN",
        prefixes: &["vann"],
        namespace: "http://purl.org/vocab/vann/",
        terms: &[
            (Kinds::ANNOTATION_PROPERTY,
            "changes example preferredNamespacePrefix preferredNamespaceUri termGroup usageNote"),
        ],
    },
    Vocabulary {
        title: "OBO",
        prefixes: &["oboInOwl", "oio"],
        namespace: obo::OBO_IN_OWL,
        terms: &[
            (Kinds::ANNOTATION_PROPERTY,
            "NamespaceIdRule SubsetProperty SynonymTypeProperty auto-generated-by consider created_by \
            creation_date date default-namespace hasAlternativeId hasBroadSynonym hasDate hasDbXref \
            hasDefaultNamespace hasDefinition hasExactSynonym hasNarrowSynonym hasOBOFormatVersion \
            hasOBONamespace hasRelatedSynonym hasScope hasSubset hasSynonym hasSynonymType hasURI \
            hasVersion id inSubset isCyclic is_class_level is_inferred is_metadata_tag replacedBy \
            saved-by savedBy shorthand source"),
            (Kinds::OBJECT_PROPERTY,
            "ObsoleteProperty"),
            (Kinds::CLASS,
            "DbXref Definition ObsoleteClass Subset Synonym SynonymType"),
        ],
    },
    Vocabulary {
        title: "OBO",
        prefixes: &["obo"],
        namespace: obo::OBO,
        terms: &[
            (Kinds::ANNOTATION_PROPERTY,
            "IAO_0000111 IAO_0000112 IAO_0000113 IAO_0000114 IAO_0000115 IAO_0000116 IAO_0000117 \
            IAO_0000118 IAO_0000119 IAO_0000231 IAO_0000232 IAO_0000233 IAO_0000234 IAO_0000411 \
            IAO_0000412 IAO_0000424 IAO_0000425 IAO_0000426 IAO_0000427 IAO_0000589 IAO_0000596 \
            IAO_0000597 IAO_0000598 IAO_0000599 IAO_0000600 IAO_0000601 IAO_0000602 IAO_0000603 \
            IAO_0000700 IAO_0006011 IAO_0006012 IAO_0010000 IAO_0100001 OMO_0001001 OMO_0002000 \
            OMO_0002001 OMO_0003000 OMO_0003001 OMO_0003002 OMO_0003003 OMO_0003004 OMO_0003005 \
            OMO_0003006 OMO_0003007 OMO_0003008 OMO_0003009 OMO_0003010 OMO_0003011 OMO_0003012 \
            OMO_0004000"),
            (Kinds::INDIVIDUAL,
            "IAO_0000002 IAO_0000103 IAO_0000120 IAO_0000121 IAO_0000122 IAO_0000123 IAO_0000124 \
            IAO_0000125 IAO_0000224 IAO_0000226 IAO_0000227 IAO_0000228 IAO_0000229 IAO_0000410 \
            IAO_0000420 IAO_0000421 IAO_0000423 IAO_0000428 OMO_0001000 OMO_0001002"),
        ],
    },
];
