// What the command line can ask for. Each action reports its failures through `context`.
#pragma once

#include "command_line.hpp"
#include "lmf/registry.hpp"

namespace lmf::tools {

void compile(const Request& request, Registry& registry, Context& context, const Console& console);

void run_repl(const Request& request, Registry& registry, Context& context, const Console& console);

/// Returns false if Ctrl-C cut it short.
bool run_bench(const Request& request, Registry& registry, Context& context,
               const Console& console);

void run_format(const Request& request, Registry& registry, Context& context,
                const Console& console);

/// Returns false if a test has failed.
bool run_tests(const Request& request, Registry& registry, Context& context,
               const Console& console);

void run_language_server(const Request& request, Registry& registry, Context& context,
                         const Console& console);

void explain(const Request& request, Registry& registry, Context& context, const Console& console);

void profile(const Request& request, Registry& registry, Context& context, const Console& console);

void conform(const Request& request, Registry& registry, Context& context, const Console& console);

void list(const Registry& registry, const Console& console);

void write_runtime(const Request& request, const Registry& registry, Context& context,
                   const Console& console);

}  // namespace lmf::tools
