#include "report.hpp"

#include <absl/strings/str_format.h>

#include <algorithm>
#include <tuple>

#include "../markup.hpp"

namespace lmf::tools {
namespace {

double milliseconds(std::int64_t microseconds) { return static_cast<double>(microseconds) / 1000; }

double percent(std::int64_t part, std::int64_t whole) {
  return 100 * static_cast<double>(part) / static_cast<double>(std::max<std::int64_t>(whole, 1));
}

std::string place_of(const Cost& cost, const Sources& sources) {
  if (!cost.definition) return "";
  const Position start = sources.position_of(cost.definition->span);
  return start.file->name() + ":" + std::to_string(start.line);
}

struct Row {
  const Cost* first = nullptr;
  std::int64_t own = 0;
  std::int64_t with_callees = 0;
  std::int64_t instantiations = 0;
};

void add_rows(const Cost& cost, std::map<std::string, Row>& rows) {
  Row& row = rows.try_emplace(cost.name, Row{&cost}).first->second;
  row.own += cost.own_microseconds;
  row.with_callees += cost.microseconds();
  row.instantiations += cost.instantiations;
  for (const auto& [name, callee] : cost.callees) add_rows(callee, rows);
}

void draw(const Cost& cost, const std::string& name, std::int64_t of_caller, const Sources& sources,
          std::string& page) {
  const std::string label =
      escape_markup(absl::StrFormat("%s, %.1f ms", name, milliseconds(cost.microseconds())));
  absl::StrAppendFormat(&page,
                        "<div style=\"width:%.3f%%\"><p class=\"%s\" title=\"%s; %d instantiations "
                        "of its own. %s\">%s</p>\n",
                        percent(cost.microseconds(), of_caller), cost.definition ? "own" : "other",
                        label, cost.instantiations, escape_markup(place_of(cost, sources)), label);
  for (const auto& [called, callee] : cost.callees)
    draw(callee, called, cost.microseconds(), sources, page);
  page += "</div>\n";
}

}  // namespace

std::string cost_table(const Cost& whole, const Sources& sources) {
  std::map<std::string, Row> by_name;
  add_rows(whole, by_name);
  std::vector<Row> rows;
  rows.reserve(by_name.size());
  for (const auto& [name, row] : by_name) rows.push_back(row);
  std::ranges::sort(rows, {}, [](const Row& row) {
    return std::tuple(!row.first->definition, -row.own, row.first->name);
  });

  std::string table = "   own ms   share  with callees  instantiations  definition\n";
  for (const Row& row : rows) {
    const std::string place = place_of(*row.first, sources);
    absl::StrAppendFormat(&table, "%9.1f  %5.1f%%  %12.1f  %14d  %s%s\n", milliseconds(row.own),
                          percent(row.own, whole.microseconds()), milliseconds(row.with_callees),
                          row.instantiations, row.first->name, place.empty() ? "" : "  " + place);
  }
  return table;
}

std::string flame_graph(const Cost& whole, const Sources& sources, const std::string& title) {
  std::string page = absl::StrFormat(R"(<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>%1$s</title>
<style>
body { font: 14px system-ui, sans-serif; margin: 2em; }
div { display: flex; flex-wrap: wrap; align-content: start; }
div p { box-sizing: border-box; width: 100%%; margin: 0; border: 1px solid white; line-height: 2;
        text-indent: 4px; overflow: hidden; white-space: nowrap; }
div p:hover { filter: brightness(90%%); }
.own { background: #f6a860; }
.other { background: #d5d9de; }
</style>
<h1>%1$s</h1>
<p>A bar is as wide as its time, and has what it calls beneath it.</p>
)",
                                     escape_markup(title));
  draw(whole, "the whole file", whole.microseconds(), sources, page);
  return page + "</html>\n";
}

}  // namespace lmf::tools
