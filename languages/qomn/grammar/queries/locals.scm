(plan) @local.scope

(parameter name: (identifier) @local.definition)
(const name: (identifier) @local.definition)
(let name: (identifier) @local.definition)

(identifier) @local.reference
