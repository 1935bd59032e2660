<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <uri name="http://purl.obolibrary.org/obo/nursery/trays.owl" uri="trays.ofn"/>
</catalog>
