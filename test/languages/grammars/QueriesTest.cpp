// The queries that editors read.

#include <fstream>
#include <gmock/gmock.h>
#include <span>
#include <sstream>
#include <tree_sitter/api.h>

extern "C" const TSLanguage *tree_sitter_qomn(), *tree_sitter_omm(),
    *tree_sitter_mathexpr();

using testing::IsSupersetOf;

namespace {

struct Sample {
  /// Each capture of a query, as its name and its text.
  std::vector<std::string> captures(const std::string &name) const {
    std::ifstream file(TOOLC_ROOT "/languages/" + language +
                       "/grammar/queries/" + name + ".scm");
    std::string patterns = (std::ostringstream() << file.rdbuf()).str();
    uint32_t offset = 0;
    TSQueryError error{};
    TSQuery *query = ts_query_new(grammar, patterns.data(), patterns.size(),
                                  &offset, &error);
    if (!query)
      return {"invalid at " + patterns.substr(offset)};
    TSParser *parser = ts_parser_new();
    ts_parser_set_language(parser, grammar);
    TSTree *tree =
        ts_parser_parse_string(parser, nullptr, source.data(), source.size());
    TSQueryCursor *cursor = ts_query_cursor_new();
    ts_query_cursor_exec(cursor, query, ts_tree_root_node(tree));
    std::vector<std::string> all;
    for (TSQueryMatch match; ts_query_cursor_next_match(cursor, &match);) {
      for (const TSQueryCapture &capture :
           std::span(match.captures, match.capture_count)) {
        uint32_t length = 0, start = ts_node_start_byte(capture.node);
        all.push_back(
            ts_query_capture_name_for_id(query, capture.index, &length) +
            (' ' +
             source.substr(start, ts_node_end_byte(capture.node) - start)));
      }
    }
    ts_query_cursor_delete(cursor);
    ts_tree_delete(tree);
    ts_parser_delete(parser);
    ts_query_delete(query);
    return all;
  }

  std::string language;
  const TSLanguage *grammar;
  std::string source;
};

TEST(Queries, Qomn) {
  Sample sample{"qomn", tree_sitter_qomn(),
                "plan_a(x: f64) { meta {} let y = 2.0 * x; } // c"};
  EXPECT_THAT(sample.captures("highlights"),
              IsSupersetOf({"function plan_a", "keyword let", "number 2.0",
                            "comment // c"}));
  EXPECT_THAT(sample.captures("locals"),
              IsSupersetOf({"local.definition x", "local.definition y",
                            "local.reference x"}));
  EXPECT_THAT(
      sample.captures("indents"),
      IsSupersetOf({"indent (x: f64)", "indent.begin meta {}", "outdent }"}));
  EXPECT_THAT(sample.captures("folds"), IsSupersetOf({"fold meta {}"}));
}

TEST(Queries, QomnDesignForms) {
  Sample sample{"qomn", tree_sitter_qomn(), R"(use "a.qomn";
    table t(k: str, W: f64(cm^3)) { "a", 1; }
    plan_a(source: f64(m)[0..9]) {
      fn M(x: f64) = x * 6[kN/m];
      let b = plan_b(L = lookup(t.W, "a"));
      verify ok: M(1) < 2 label "" source "";
      plot M over 0..1;
    })"};
  std::vector<std::string> highlights = sample.captures("highlights");
  EXPECT_THAT(highlights,
              IsSupersetOf({"keyword use", "keyword table", "keyword fn",
                            "keyword verify", "keyword plot", "keyword over",
                            "type cm^3", "type kN/m", "function M", "label ok",
                            "property k", "property W", "variable.parameter L",
                            "variable.parameter source", "operator .."}));
  EXPECT_THAT(highlights, testing::Contains("keyword source").Times(1));
  EXPECT_THAT(sample.captures("locals"),
              IsSupersetOf({"local.definition M", "local.definition t",
                            "local.scope fn M(x: f64) = x * 6[kN/m];"}));
  EXPECT_THAT(sample.captures("indents"),
              testing::Contains(R"(indent { "a", 1; })"));
  EXPECT_THAT(
      sample.captures("folds"),
      testing::Contains(R"(fold table t(k: str, W: f64(cm^3)) { "a", 1; })"));
}

TEST(Queries, Omm) {
  Sample sample{"omm", tree_sitter_omm(),
                "(* c *) let f(n : i64) : i64 = begin return 1; end"};
  EXPECT_THAT(sample.captures("highlights"),
              IsSupersetOf({"function f", "number 1", "comment (* c *)"}));
  EXPECT_THAT(
      sample.captures("locals"),
      IsSupersetOf({"local.definition n", "local.scope begin return 1; end"}));
  EXPECT_THAT(sample.captures("indents"),
              IsSupersetOf({"indent begin return 1; end", "indent.end end"}));
  EXPECT_THAT(sample.captures("folds"), IsSupersetOf({"fold (* c *)"}));
}

TEST(Queries, Mathexpr) {
  Sample sample{"mathexpr", tree_sitter_mathexpr(), "f({k + 1 for k in 'a'})"};
  EXPECT_THAT(sample.captures("highlights"),
              IsSupersetOf({"function.call f", "operator +", "string 'a'"}));
  EXPECT_THAT(sample.captures("locals"), IsSupersetOf({"local.definition k"}));
  EXPECT_THAT(sample.captures("indents"),
              IsSupersetOf({"indent {k + 1 for k in 'a'}", "outdent )"}));
  EXPECT_THAT(sample.captures("folds"),
              IsSupersetOf({"fold {k + 1 for k in 'a'}"}));
}

} // namespace
