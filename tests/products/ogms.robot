merge -i src/ontology/ogms-edit.owl
reason -r ELK --exclude-tautologies structural
relax
reduce -r ELK
convert -o robot-full.owl
convert --check false -o robot-full.obo
remove --base-iri http://purl.obolibrary.org/obo/OGMS_ --axioms external --preserve-structure false --trim false
convert -o robot-base.owl
convert --check false -o robot-base.obo
