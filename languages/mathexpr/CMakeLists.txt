toolc_language(mathexpr DIALECT expr
  SOURCES Ast.cpp Brackets.cpp Callees.cpp Expressions.cpp Layout.cpp Mathexpr.cpp Names.cpp
          Notation.cpp Numbers.cpp Readings.cpp Recursion.cpp Statements.cpp Symbols.cpp
          Targets.cpp Tokens.cpp UnitSyntax.cpp UnitWords.cpp
          host/Extensions.cpp host/Options.cpp host/Program.cpp host/WrittenCall.cpp
  MLIR_SOURCES Importer.cpp host/Builder.cpp host/Help.cpp host/Job.cpp host/Loading.cpp
               host/Session.cpp)
