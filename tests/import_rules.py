"""A kind of contract that import-linter lacks: all that one package may import of another."""

from importlinter import Contract, ContractCheck, fields, output


class Allowed(Contract):
    importer = fields.StringField()
    package = fields.StringField()
    modules = fields.SetField(subfield=fields.StringField())

    def check(self, graph, verbose):
        others = {self.package, *graph.find_descendants(self.package)} - self.modules
        found = [
            f"{importer} -> {imported}"
            for importer in {self.importer, *graph.find_descendants(self.importer)}
            for imported in graph.find_modules_directly_imported_by(importer) & others
        ]
        return ContractCheck(kept=not found, metadata={"imports": sorted(found)})

    def render_broken_contract(self, check):
        for line in check.metadata["imports"]:
            output.print_error(line)
