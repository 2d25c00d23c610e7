toolc_language(mathexpr DIALECT expr
  SOURCES Ast.cpp Brackets.cpp Callees.cpp Expressions.cpp Layout.cpp Mathexpr.cpp Names.cpp
          Statements.cpp Symbols.cpp Tokens.cpp UnitSyntax.cpp
          host/Extensions.cpp host/Options.cpp host/Program.cpp host/WrittenCall.cpp
  MLIR_SOURCES Importer.cpp host/Builder.cpp host/Job.cpp host/Loading.cpp host/Session.cpp)
