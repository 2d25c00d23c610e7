[(plan) (fn) (table)] @local.scope

(parameter name: (identifier) @local.definition)
(const name: (identifier) @local.definition)
(let name: (identifier) @local.definition)

; The name of a function or a table belongs to the scope around it.
((fn name: (identifier) @local.definition) (#set! definition.scope "parent"))
((table name: (identifier) @local.definition) (#set! definition.scope "parent"))

(identifier) @local.reference
