#include "suite.hpp"

#include <absl/strings/numbers.h>
#include <yaml-cpp/yaml.h>

#include <filesystem>
#include <functional>
#include <set>

#include "lmf/lookalikes.hpp"
#include "lmf/options.hpp"
#include "lmf/yaml_text.hpp"

namespace lmf::bench {
namespace {

namespace fs = std::filesystem;
using YAML::Node;

// Aliases can multiply a small file.
constexpr std::size_t most_values = 10'000;

class Reader {
 public:
  Reader(const SourceFile& file, Context& context)
      : file_(file), context_(context), folder_(fs::path(file.name()).parent_path()) {}

  Suite read() {
    try {
      if (!is_one_document(file_, context_.diagnostics)) throw Abort();
      return suite(YAML::Load(std::string(file_.text())));
    } catch (const YAML::Exception& problem) {
      fail(problem.mark, "this is not valid YAML: " + problem.msg);
    }
  }

 private:
  using Field = std::pair<std::string_view, std::function<void(const Node&)>>;

  [[noreturn]] void fail(const YAML::Mark& mark, std::string message, std::string hint = "") {
    const std::size_t at = std::min<std::size_t>(std::max(mark.pos, 0), file_.text().size());
    context_.diagnostics.error(file_.span(at, at), std::move(message), Fault::Command)
        .hint(std::move(hint));
    report_lookalike_in_yaml(file_, context_.diagnostics);
    throw Abort();
  }

  /// Reads the keys in the order of `fields`, so that one may be a default for a later one.
  void read_map(const Node& map, const char* what, const std::vector<Field>& fields) {
    if (!map.IsMap()) fail(map.Mark(), std::string("expected ") + what);
    std::set<std::string> seen;
    for (const auto& entry : map) {
      const std::string key = text(entry.first);
      if (!seen.insert(key).second) fail(entry.first.Mark(), quote(key) + " is given twice");
      if (std::any_of(fields.begin(), fields.end(),
                      [&](const Field& field) { return field.first == key; }))
        continue;
      Suggestion suggestion(key);
      for (const Field& field : fields) suggestion.consider(field.first);
      fail(entry.first.Mark(), "unknown key " + quote(key) + " in " + what, suggestion.hint());
    }
    for (const auto& [key, read_value] : fields) {
      if (const Node value = map[std::string(key)]) read_value(value);
    }
  }

  std::string text(const Node& node) {
    if (++values_ > most_values) fail(node.Mark(), "this suite expands to more than 10,000 values");
    if (!node.IsScalar()) fail(node.Mark(), "expected a text or a number");
    return node.Scalar();
  }

  std::int64_t integer(const Node& node, std::int64_t least, std::int64_t most) {
    std::int64_t value = 0;
    if (absl::SimpleAtoi(text(node), &value) && value >= least && value <= most) return value;
    fail(node.Mark(),
         "expected an integer from " + std::to_string(least) + " to " + std::to_string(most));
  }

  std::string code(const Node& node) {
    try {
      expand(text(node), 1);
    } catch (const std::invalid_argument& problem) {
      fail(node.Mark(), problem.what());
    }
    return node.Scalar();
  }

  std::string path(const Node& node) {
    const fs::path found = folder_ / text(node);
    if (std::error_code ignored; !fs::exists(found, ignored))
      fail(node.Mark(), "there is no file " + quote(found.string()));
    return found.string();
  }

  template <class Read>
  auto list(const Node& node, const Read& read_item) {
    if (!node.IsSequence()) fail(node.Mark(), "expected a list");
    std::vector<decltype(read_item(node))> items;
    for (const Node& item : node) items.push_back(read_item(item));
    return items;
  }

  /// Results go by name, so names must differ.
  template <class Read>
  auto named_list(const Node& node, const Read& read_item) {
    std::set<std::string> names;
    return list(node, [&](const Node& each) {
      auto item = read_item(each);
      if (item.name.empty()) fail(each.Mark(), "this needs a `name`");
      if (!names.insert(item.name).second)
        fail(each.Mark(), "there is already one named " + quote(item.name));
      return item;
    });
  }

  std::vector<std::string> texts(const Node& node) {
    return list(node, [&](const Node& item) { return text(item); });
  }
  std::vector<std::int64_t> sizes(const Node& node) {
    return list(node, [&](const Node& item) { return integer(item, 0, largest_size); });
  }

  std::map<std::int64_t, std::int64_t> calls(const Node& node) {
    if (!node.IsMap()) fail(node.Mark(), "expected a count for each size, as in `{8: 400}`");
    std::map<std::int64_t, std::int64_t> counts;
    for (const auto& entry : node) {
      const std::int64_t size = integer(entry.first, 0, largest_size);
      if (!counts.emplace(size, integer(entry.second, 1, largest_size / std::max(size, 1L))).second)
        fail(entry.first.Mark(), "this size is given twice");
    }
    return counts;
  }

  Suite suite(const Node& root) {
    Suite suite;
    suite.folder = fs::absolute(folder_ / ".");
    Case defaults;
    read_map(root, "a suite",
             {
                 {"version", [&](const Node& node) { integer(node, 1, 1); }},
                 {"runs", [&](const Node& node) { suite.runs = integer(node, 1, 1000); }},
                 {"enough", [&](const Node& node) { suite.enough_seconds = seconds(node); }},
                 {"timeout", [&](const Node& node) { suite.timeout_seconds = seconds(node); }},
                 {"memory", [&](const Node& node) { suite.memory_bytes = bytes(node); }},
                 {"compilers",
                  [&](const Node& node) {
                    suite.compilers =
                        named_list(node, [&](const Node& each) { return compiler(each); });
                  }},
                 {"sizes", [&](const Node& node) { defaults.sizes = sizes(node); }},
                 {"calls", [&](const Node& node) { defaults.calls = calls(node); }},
                 {"input", [&](const Node& node) { defaults.input = code(node); }},
                 {"cases",
                  [&](const Node& node) {
                    suite.cases =
                        named_list(node, [&](const Node& each) { return a_case(each, defaults); });
                  }},
             });
    if (suite.cases.empty()) fail(root.Mark(), "a suite needs `cases`");
    return suite;
  }

  double seconds(const Node& node) {
    double value = 0;
    if (absl::SimpleAtod(text(node), &value) && value > 0) return value;
    fail(node.Mark(), "expected a number of seconds");
  }

  std::int64_t bytes(const Node& node) {
    if (const auto value = parse_bytes(text(node))) return *value;
    fail(node.Mark(), "expected a size, as in `512M`");
  }

  Compiler compiler(const Node& node) {
    if (node.IsScalar()) return {text(node), text(node)};
    Compiler compiler;
    read_map(
        node, "a compiler",
        {
            {"command", [&](const Node& value) { compiler.name = compiler.command = text(value); }},
            {"name", [&](const Node& value) { compiler.name = text(value); }},
            {"flags", [&](const Node& value) { compiler.flags = texts(value); }},
        });
    if (compiler.command.empty()) compiler.command = compiler.name;
    return compiler;
  }

  Case a_case(const Node& node, Case read) {
    Variant defaults;
    read_map(node, "a case",
             {
                 {"name", [&](const Node& value) { read.name = text(value); }},
                 {"sizes", [&](const Node& value) { read.sizes = sizes(value); }},
                 {"calls", [&](const Node& value) { read.calls = calls(value); }},
                 {"input", [&](const Node& value) { read.input = code(value); }},
                 {"source", [&](const Node& value) { defaults.source = path(value); }},
                 {"use", [&](const Node& value) { defaults.use = code(value); }},
                 {"check", [&](const Node& value) { defaults.check = code(value); }},
                 {"variants",
                  [&](const Node& value) {
                    read.variants = named_list(
                        value, [&](const Node& each) { return variant(each, defaults); });
                  }},
             });
    if (read.sizes.empty() || read.variants.empty())
      fail(node.Mark(), "a case needs `sizes` and `variants`");
    return read;
  }

  Variant variant(const Node& node, Variant read) {
    read_map(
        node, "a variant",
        {
            {"name", [&](const Node& value) { read.name = text(value); }},
            {"source", [&](const Node& value) { read.source = path(value); }},
            {"options", [&](const Node& value) { read.options = texts(value); }},
            {"pipeline",
             [&](const Node& value) { read.options.push_back("--pipeline=" + pipeline(value)); }},
            {"cpp", [&](const Node& value) { read.cpp = path(value); }},
            {"use", [&](const Node& value) { read.use = code(value); }},
            {"check", [&](const Node& value) { read.check = code(value); }},
        });
    if (read.cpp.empty() ? read.source.empty() : node["source"] || !read.options.empty()) {
      fail(node.Mark(),
           "a variant has either a `source` with its pipeline and options, or a `cpp` file");
    }
    return read;
  }

  std::string pipeline(const Node& node) {
    std::error_code ignored;
    return fs::is_regular_file(folder_ / text(node), ignored) ? path(node) : text(node);
  }

  const SourceFile& file_;
  Context& context_;
  fs::path folder_;
  std::size_t values_ = 0;
};

}  // namespace

Suite load_suite(const std::string& path, Context& context) {
  std::string problem;
  if (const SourceFile* file = context.sources.load(path, problem))
    return Reader(with_plain_spaces(*file, context.sources), context).read();
  context.diagnostics.error({}, "cannot read " + quote(path) + ": " + problem, Fault::Command);
  throw Abort();
}

std::optional<std::int64_t> parse_bytes(const std::string& text) {
  Options options({Option::size("size", "0", "")});
  return options.set("size", text) ? std::optional(options.integer("size")) : std::nullopt;
}

}  // namespace lmf::bench
