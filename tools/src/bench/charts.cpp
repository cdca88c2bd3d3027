// Results as one HTML page that needs no script and no other file.
#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>
#include <absl/strings/str_replace.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "../markup.hpp"
#include "results.hpp"

namespace lmf::bench {
namespace {

using absl::StrAppend;
using absl::StrAppendFormat;
using Points = std::vector<const Point*>;

/// `points` by the value of `key`, in order of first appearance.
std::vector<Points> group_by(const Points& points, std::string Point::* key) {
  std::vector<Points> groups;
  for (const Point* point : points) {
    auto group = std::find_if(groups.begin(), groups.end(),
                              [&](const Points& each) { return each[0]->*key == point->*key; });
    (group == groups.end() ? groups.emplace_back() : *group).push_back(point);
  }
  return groups;
}

struct Metric {
  const char* title;
  std::optional<double> (*of)(const Point& point);
};

constexpr Metric metrics[] = {
    {"CPU time, seconds", [](const Point& point) { return point.cpu_seconds; }},
    {"Net CPU time, seconds", [](const Point& point) { return point.net_cpu_seconds; }},
    {"Peak memory, MB",
     [](const Point& point) {
       return point.peak_rss_bytes
                  ? std::optional(static_cast<double>(*point.peak_rss_bytes) / (1 << 20))
                  : std::nullopt;
     }},
    {"Least template depth",
     [](const Point& point) -> std::optional<double> { return point.template_depth; }},
};

/// Maps values to pixels by their logarithms.
struct Axis {
  double least;
  double most;
  double from;
  double to;

  double place(double value) const {
    if (most <= least) return (from + to) / 2;
    return from + (to - from) * std::log(std::max(value, least) / least) / std::log(most / least);
  }
};

/// Round values, from the last below `least` to the first above `most`. The narrower the range is,
/// the closer they stand.
std::vector<double> ticks_around(double least, double most) {
  const double spread = most / least;
  const std::vector<double> steps = spread > 300 ? std::vector<double>{1}
                                    : spread > 5
                                        ? std::vector<double>{1, 2, 5}
                                        : std::vector<double>{1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8};
  std::vector<double> ticks;
  for (int decade = static_cast<int>(std::floor(std::log10(least))) - 1;; ++decade) {
    for (const double step : steps) {
      const double tick = step * std::pow(10, decade);
      if (tick <= least) ticks.clear();
      ticks.push_back(tick);
      if (tick >= most && ticks.size() > 1) return ticks;
    }
  }
}

class Chart {
 public:
  /// A variant's place in `series` gives it the same colour and switch in every chart.
  Chart(const Points& points, const Metric& metric, const std::vector<std::string>& series)
      : points_(points), metric_(metric), series_(series) {
    std::set<double> values;
    for (const Point* point : points) {
      sizes_.insert(point->size);
      if (metric.of(*point) > 0) values.insert(*metric.of(*point));
    }
    if (values.empty()) values = {1};
    x_ = {std::max(0.5, static_cast<double>(*sizes_.begin())),
          static_cast<double>(*sizes_.rbegin()), left + 16, right - 16};
    ticks_ = ticks_around(*values.begin(), *values.rbegin());
    y_ = {ticks_.front(), ticks_.back(), bottom, top};
  }

  std::string draw(const std::string& title) {
    const std::vector<Points> variants = group_by(points_, &Point::variant);
    const std::size_t height = bottom + 50 + 16 * ((variants.size() + 1) / 2);
    StrAppendFormat(&svg_,
                    "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' role='img' "
                    "font-family='sans-serif' font-size='12' fill='#222'>\n"
                    "<rect width='100%%' height='100%%' fill='white'/>\n"
                    "<text x='%d' y='18' font-weight='bold'>%s</text>\n",
                    right + 10, height, left, escape_markup(title));
    draw_axes();
    for (std::size_t i = 0; i < variants.size(); ++i) draw_variant(variants[i], i);
    return svg_ + "</svg>\n";
  }

 private:
  static constexpr int left = 52;
  static constexpr int right = 400;
  static constexpr int top = 66;
  static constexpr int bottom = 260;

  void draw_axes() {
    double free_below = bottom + 1;
    for (const double value : ticks_) {
      if (y_.place(value) > free_below) continue;
      free_below = y_.place(value) - 14;
      StrAppendFormat(&svg_,
                      "<path d='M%d %.1fH%d' stroke='#ddd'/><text x='%d' y='%.1f' "
                      "text-anchor='end'>%g</text>\n",
                      left, y_.place(value), right, left - 6, y_.place(value) + 4, value);
    }
    double free_from = 0;
    for (const std::int64_t size : sizes_) {
      const double x = x_.place(static_cast<double>(size));
      StrAppendFormat(&svg_, "<path d='M%.1f %dV%d' stroke='#eee'/>\n", x, top, bottom);
      if (x < free_from) continue;
      StrAppendFormat(&svg_, "<text x='%.1f' y='%d' text-anchor='middle'>%d</text>\n", x,
                      bottom + 16, size);
      free_from = x + 8 * static_cast<double>(std::to_string(size).size());
    }
    StrAppendFormat(&svg_, "<text x='%d' y='%d' text-anchor='middle' fill='#666'>size</text>\n",
                    (left + right) / 2, bottom + 32);
    if (!std::all_of(points_.begin(), points_.end(),
                     [](const Point* point) { return point->ok(); })) {
      StrAppendFormat(&svg_, "<text x='%d' y='46' text-anchor='end' fill='#666'>failed</text>\n",
                      left - 6);
    }
  }

  void draw_variant(const Points& points, std::size_t index) {
    // Okabe and Ito's colours, which colour-blind readers can tell apart.
    constexpr const char* colors[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                      "#e69f00", "#56b4e9", "#000"};
    const std::size_t series = std::ranges::find(series_, points[0]->variant) - series_.begin();
    const char* color = colors[series % std::size(colors)];
    const std::string name = escape_markup(points[0]->variant);
    StrAppendFormat(&svg_, "<g class='series%d'>\n", series);
    std::string line;
    for (const Point* point : points) {
      const double x = x_.place(static_cast<double>(point->size));
      if (!point->ok()) {
        StrAppendFormat(&svg_,
                        "<path class='failure' d='M%.1f %dl8 8m0 -8l-8 8' stroke='%s' "
                        "stroke-width='2'><title>%s, %d: %s</title></path>\n",
                        x - 4, 26 + 9 * (index % 4), color, name, point->size, point->status);
      } else if (const std::optional<double> value = metric_.of(*point)) {
        StrAppendFormat(&line, "%.1f,%.1f ", x, y_.place(*value));
        StrAppendFormat(
            &svg_,
            "<circle cx='%.1f' cy='%.1f' r='3.5' fill='%s'><title>%s, %d: %g</title></circle>\n", x,
            y_.place(*value), color, name, point->size, *value);
      }
    }
    const std::size_t x = left + index % 2 * 174;
    const std::size_t y = bottom + 52 + index / 2 * 16;
    StrAppendFormat(
        &svg_,
        "<polyline points='%s' fill='none' stroke='%s' stroke-width='2'/>\n"
        "<path d='M%d %dh14' stroke='%s' stroke-width='3'/><text x='%d' y='%d'>%s</text></g>\n",
        line, color, x, y - 4, color, x + 20, y, name);
  }

  const Points& points_;
  const Metric& metric_;
  const std::vector<std::string>& series_;
  std::set<std::int64_t> sizes_;
  std::vector<double> ticks_;
  Axis x_{};
  Axis y_{};
  std::string svg_;
};

std::vector<Points> cases_of(const Results& results) {
  Points all;
  for (const Point& point : results.points) all.push_back(&point);
  return group_by(all, &Point::case_name);
}

std::vector<std::string> series_of(const Results& results) {
  std::vector<std::string> names;
  for (const Point& point : results.points) {
    if (std::ranges::count(names, point.variant) == 0) names.push_back(point.variant);
  }
  return names;
}

/// A box for each series, which hides it in every chart by a rule of style alone.
std::string switches_for(const std::vector<std::string>& series) {
  std::string html = "<nav>Show:\n";
  for (std::size_t i = 0; i < series.size(); ++i) {
    StrAppendFormat(
        &html,
        "<style>body:has(#show%1$d:not(:checked)) .series%1$d { display: none; }</style>"
        "<label><input type='checkbox' id='show%1$d' checked>%2$s</label>\n",
        i, escape_markup(series[i]));
  }
  return html + "</nav>\n";
}

std::string table_of(const std::vector<std::vector<std::string>>& rows) {
  std::string html = "<table>\n";
  const char* tag = "th";
  for (const auto& row : rows) {
    html += "<tr>";
    for (const std::string& cell : row)
      StrAppend(&html, "<", tag, ">", escape_markup(cell), "</", tag, ">");
    html += "</tr>\n";
    tag = "td";
  }
  return html + "</table>\n";
}

}  // namespace

std::string to_html(const Results& results) {
  std::string html =
      "<!DOCTYPE html>\n<html lang='en'>\n<meta charset='utf-8'>\n"
      "<meta name='viewport' content='width=device-width'>\n<title>lmf bench</title>\n<style>\n"
      "body { font-family: sans-serif; color: #222; margin: 2em; }\n"
      "nav { position: sticky; top: 0; background: white; padding: 0.5em 0; }\n"
      "svg { vertical-align: top; }\n"
      "table { border-collapse: collapse; font-variant-numeric: tabular-nums; }\n"
      "th, td { padding: 0.2em 0.8em; border-bottom: 1px solid #ddd; text-align: right; }\n"
      "tr > :nth-child(-n+4) { text-align: left; }\n</style>\n<h1>lmf bench</h1>\n";
  StrAppend(&html, "<p>", escape_markup(results.machine),
            ". Both axes are logarithmic. A cross marks a point that failed; ",
            "rest the pointer on it for the reason.",
            results.interrupted ? " The run was interrupted." : "", "</p>\n<ul>\n");
  for (const Compiler& compiler : results.compilers) {
    StrAppend(&html, "<li><b>", escape_markup(compiler.name),
              "</b>: ", escape_markup(compiler.version), "</li>\n");
  }
  const std::vector<std::string> series = series_of(results);
  html += "</ul>\n" + switches_for(series);
  if (const auto summary = summary_of(results); !summary.empty())
    StrAppend(&html, "<h2>Over all cases</h2>\n", table_of(summary));
  for (const Points& of_case : cases_of(results)) {
    for (const Points& points : group_by(of_case, &Point::compiler)) {
      StrAppend(&html, "<h2>", escape_markup(points[0]->case_name), " on ",
                escape_markup(points[0]->compiler), "</h2>\n");
      for (const Metric& metric : metrics) html += Chart(points, metric, series).draw(metric.title);
    }
  }
  return html + "<h2>All points</h2>\n" + table_of(cells_of(results)) + "</html>\n";
}

std::string to_svg(const Results& results) {
  if (results.points.empty()) return "<svg xmlns='http://www.w3.org/2000/svg'/>\n";
  const Points points = group_by(cases_of(results)[0], &Point::compiler)[0];
  return Chart(points, metrics[0], series_of(results))
      .draw(
          absl::StrCat(points[0]->case_name, " on ", points[0]->compiler, ": ", metrics[0].title));
}

}  // namespace lmf::bench
