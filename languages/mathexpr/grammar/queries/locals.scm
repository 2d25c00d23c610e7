(comprehension) @local.scope

(for_clause variable: (identifier) @local.definition)

(identifier) @local.reference
