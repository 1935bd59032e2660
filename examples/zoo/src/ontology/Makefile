# An invented repository that is checked and released with ROBOT. The manual moves it to hootc.

test:
	robot reason --input zoo-edit.obo
	robot report --input zoo-edit.obo --profile profile.txt
	robot verify --input zoo-edit.obo --queries ../sparql/id-violation.sparql
	robot merge --input zoo-edit.obo validate-profile --profile DL

release:
	robot merge --input zoo-edit.obo reason --exclude-tautologies structural relax reduce \
		annotate --version-iri http://purl.obolibrary.org/obo/zoo/1.0/zoo.owl \
		convert --output ../../zoo.obo
