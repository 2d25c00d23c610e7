toolc_language(omm DIALECT nod
  SOURCES Ast.cpp Calls.cpp Declarations.cpp Expressions.cpp Globals.cpp Layout.cpp Omm.cpp
          Operators.cpp Statements.cpp Symbols.cpp Types.cpp
          host/Job.cpp host/Literals.cpp host/Program.cpp host/Session.cpp host/Words.cpp
  MLIR_SOURCES DebugInfo.cpp Importer.cpp host/Builder.cpp host/Functions.cpp host/Header.cpp
  DEPENDS toolc_runtime_omm)
