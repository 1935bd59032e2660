<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <uri name="http://purl.obolibrary.org/obo/zoo/imports/taxa_import.obo" uri="imports/taxa_import.obo"/>
</catalog>
