# RUN: %python %s
# UNSUPPORTED: sanitizers
"""What a host of libtoolc shows when a source names a file that it may not read."""

import os

from harness import ROOT, contains, equal, main, run, write

HOST = r"""
#include <stdio.h>
#include <toolc/toolc.h>

int main(int count, char **words) {
  toolc_context *context = toolc_context_new();
  toolc_report *report = NULL;
  toolc_set_option(context, TOOLC_OPTION_COMPAT, 1, NULL);
  if (count > 2)
    toolc_set_folder(context, words[2], NULL);
  if (toolc_compile(context, "qomn", words[1], NULL, 0, &report))
    return 0;
  fputs(toolc_report_at(report, 0)->text, stderr);
  return 1;
}
"""


def test_a_source_reads_only_within_the_folder_that_its_host_names():
    library = os.environ["TOOLC_BUILD"] + "/lib"
    flags = [f"-I{ROOT}/api/include", f"-L{library}", f"-Wl,-rpath,{library}", "-ltoolc"]
    run("gcc", write("host.c", HOST), *flags, "-o", "host")
    for path in "outer.qomn", "job/inner.qomn":
        write(path, "plan_one() {}")

    def using(path):
        return f'use "{path}"; plan_t() {{ let a = plan_one(); }}'

    refusal = run("./host", using("outer.qomn"), status=1).stderr
    contains(refusal, ":1:5: error:", "[forbidden-include]", "toolc_set_folder")
    refusal = run("./host", using("../outer.qomn"), "job", status=1).stderr
    contains(refusal, "outside the folder", "[forbidden-include]")
    equal(run("./host", using("inner.qomn"), "job").stderr, "")


main()
