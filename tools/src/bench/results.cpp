#include "results.hpp"

#include <absl/strings/str_format.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <nlohmann/json.hpp>

#include <cmath>
#include <map>

namespace lmf::bench {
namespace {

using Json = nlohmann::ordered_json;

constexpr int format_version = 1;

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

template <class T>
std::optional<T> optional_field(const Json& row, const char* key) {
  return row.contains(key) && !row[key].is_null() ? std::optional(row[key].get<T>()) : std::nullopt;
}

Json row_of(const Point& point) {
  return {{"case", point.case_name},
          {"variant", point.variant},
          {"compiler", point.compiler},
          {"size", point.size},
          {"status", point.status},
          {"cpu_seconds", or_null(point.cpu_seconds)},
          {"cpu_spread_seconds", or_null(point.cpu_spread_seconds)},
          {"wall_seconds", or_null(point.wall_seconds)},
          {"wall_spread_seconds", or_null(point.wall_spread_seconds)},
          {"input_cpu_seconds", or_null(point.input_cpu_seconds)},
          {"peak_rss_bytes", or_null(point.peak_rss_bytes)},
          {"template_depth", or_null(point.template_depth)},
          {"instantiations", or_null(point.instantiations)},
          {"runs", point.runs},
          {"message", point.message},
          {"net_cpu_seconds", or_null(point.net_cpu_seconds)}};
}

std::string csv_field(const Json& value) {
  if (!value.is_string()) return value.is_null() ? "" : value.dump();
  std::string text = value.get<std::string>();
  // A spreadsheet would take these for the start of a formula.
  if (text.find_first_of("=+-@") == 0) text.insert(0, "'");
  if (text.find_first_of(",\"\r\n") == std::string::npos) return text;
  return "\"" + absl::StrReplaceAll(text, {{"\"", "\"\""}}) + "\"";
}

std::string seconds(const std::optional<double>& value) {
  return value ? absl::StrFormat("%.3f", *value) : "";
}
std::string count(const std::optional<std::int64_t>& value) {
  return value ? std::to_string(*value) : "";
}

std::size_t width_of(const std::string& cell) {
  return std::count_if(cell.begin(), cell.end(), [](char byte) { return (byte & 0xC0) != 0x80; });
}

/// `text_columns` are aligned to the left, and the others to the right.
std::string aligned(std::vector<std::vector<std::string>> rows, std::size_t text_columns) {
  for (std::size_t column = 0; column < rows[0].size(); ++column) {
    std::size_t width = 0;
    for (const auto& row : rows) width = std::max(width, width_of(row[column]));
    for (auto& row : rows) {
      std::string& cell = row[column];
      std::replace_if(cell.begin(), cell.end(), [](unsigned char byte) { return byte < ' '; }, ' ');
      cell.insert(column < text_columns ? cell.size() : 0, width - width_of(cell), ' ');
    }
  }
  std::string text;
  for (const auto& row : rows) {
    const std::string line = absl::StrJoin(row, "  ");
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

/// A point's times over those of the first variant of its case.
struct Comparison {
  const Point* point;
  bool is_first;
  std::optional<double> whole = {};
  std::optional<double> net = {};
};

std::vector<Comparison> comparisons_of(const Results& results) {
  // A difference of two timings says nothing below this, so a smaller one counts as this much.
  constexpr double least_net_seconds = 0.001;
  std::vector<Comparison> comparisons;
  const Point* first = nullptr;
  for (const Point& point : results.points) {
    if (!first || std::tie(first->case_name, first->compiler, first->size) !=
                      std::tie(point.case_name, point.compiler, point.size)) {
      first = &point;
    }
    Comparison& made = comparisons.emplace_back(Comparison{&point, first == &point});
    if (!point.cpu_seconds || !(first->cpu_seconds > 0)) continue;
    made.whole = *point.cpu_seconds / *first->cpu_seconds;
    if (!point.net_cpu_seconds || !first->net_cpu_seconds) continue;
    made.net = std::max(*point.net_cpu_seconds, least_net_seconds) /
               std::max(*first->net_cpu_seconds, least_net_seconds);
  }
  return comparisons;
}

std::string ratio(const std::optional<double>& value) {
  return value ? absl::StrFormat("%.2f", *value) : "";
}

std::string geometric_mean(const std::vector<Comparison>& comparisons,
                           std::optional<double> Comparison::* field) {
  double sum = 0;
  for (const Comparison& each : comparisons) sum += std::log(*(each.*field));
  return ratio(std::exp(sum / static_cast<double>(comparisons.size())));
}

}  // namespace

std::vector<std::vector<std::string>> cells_of(const Results& results) {
  std::vector<std::vector<std::string>> rows{{"case", "compiler", "variant", "status", "size",
                                              "cpu s", "spread", "ratio", "net s", "net ratio",
                                              "wall s", "input s", "MB", "depth", "classes"}};
  for (const Comparison& comparison : comparisons_of(results)) {
    const Point& point = *comparison.point;
    rows.push_back({point.case_name, point.compiler, point.variant, point.status,
                    std::to_string(point.size), seconds(point.cpu_seconds),
                    seconds(point.cpu_spread_seconds), ratio(comparison.whole),
                    seconds(point.net_cpu_seconds), ratio(comparison.net),
                    seconds(point.wall_seconds), seconds(point.input_cpu_seconds),
                    point.peak_rss_bytes ? count(*point.peak_rss_bytes >> 20) : "",
                    count(point.template_depth), count(point.instantiations)});
  }
  return rows;
}

std::vector<std::vector<std::string>> summary_of(const Results& results) {
  std::map<std::tuple<std::string, std::string, std::int64_t>, std::vector<Comparison>> groups;
  for (const Comparison& each : comparisons_of(results)) {
    if (each.is_first || !each.net) continue;
    groups[{each.point->compiler, each.point->variant, each.point->size}].push_back(each);
  }
  std::vector<std::vector<std::string>> rows;
  for (const auto& [key, group] : groups) {
    if (group.size() < 2) continue;
    const Comparison& worst = *std::ranges::max_element(group, {}, &Comparison::whole);
    rows.push_back({std::get<0>(key), std::get<1>(key), worst.point->case_name,
                    std::to_string(std::get<2>(key)), std::to_string(group.size()),
                    geometric_mean(group, &Comparison::whole),
                    geometric_mean(group, &Comparison::net), ratio(worst.whole)});
  }
  if (rows.empty()) return rows;
  rows.insert(rows.begin(), {"compiler", "variant", "worst case", "size", "cases", "mean ratio",
                             "mean net ratio", "worst ratio"});
  return rows;
}

std::string to_table(const Results& results) {
  std::string text = aligned(cells_of(results), 4);
  if (auto summary = summary_of(results); !summary.empty())
    text += "\n" + aligned(std::move(summary), 3);
  for (const Point& point : results.points) {
    if (point.status != "error") continue;
    absl::StrAppendFormat(&text, "%s, %s, %s, %d: %s\n", point.case_name, point.compiler,
                          point.variant, point.size, point.message);
  }
  return text;
}

std::string to_csv(const Results& results) {
  const Json blank = row_of({});
  std::vector<std::string> titles;
  for (const auto& field : blank.items()) titles.push_back(field.key());
  std::string text = absl::StrJoin(titles, ",") + "\n";
  for (const Point& point : results.points) {
    std::vector<std::string> fields;
    for (const Json& value : row_of(point)) fields.push_back(csv_field(value));
    text += absl::StrJoin(fields, ",") + "\n";
  }
  return text;
}

std::string to_json(const Results& results) {
  Json document{{"version", format_version},
                {"machine", results.machine},
                {"interrupted", results.interrupted},
                {"compilers", Json::array()},
                {"results", Json::array()}};
  for (const auto& [name, command, flags, version] : results.compilers) {
    document["compilers"].push_back(
        {{"name", name}, {"command", command}, {"flags", flags}, {"version", version}});
  }
  for (const Point& point : results.points) document["results"].push_back(row_of(point));
  return document.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::vector<Point> points_from_json(std::string_view text) {
  const Json document = Json::parse(text);
  if (document.value("version", format_version) > format_version) {
    throw std::invalid_argument("it was written by a later lmf");
  }
  std::vector<Point> points;
  for (const Json& row : document.at("results")) {
    points.push_back({.case_name = row.at("case"),
                      .variant = row.at("variant"),
                      .compiler = row.at("compiler"),
                      .size = row.at("size"),
                      .status = row.at("status"),
                      .cpu_seconds = optional_field<double>(row, "cpu_seconds"),
                      .peak_rss_bytes = optional_field<std::int64_t>(row, "peak_rss_bytes"),
                      .template_depth = optional_field<std::int64_t>(row, "template_depth")});
  }
  return points;
}

std::vector<std::string> regressions(const Point& before, const Point& now, double percent) {
  if (!before.ok()) return {};
  if (!now.ok()) return {"it compiled, and now its status is " + quote(now.status)};
  std::vector<std::string> found;
  const auto compare = [&](const char* what, std::optional<double> then,
                           std::optional<double> since) {
    if (!then || !since || *since <= *then * (1 + percent / 100)) return;
    found.push_back(absl::StrFormat("%s rose by %.0f%%, from %.10g to %.10g", what,
                                    100 * (*since / *then - 1), *then, *since));
  };
  compare("cpu_seconds", before.cpu_seconds, now.cpu_seconds);
  compare("peak_rss_bytes", before.peak_rss_bytes, now.peak_rss_bytes);
  compare("template_depth", before.template_depth, now.template_depth);
  return found;
}

}  // namespace lmf::bench
