// Pipelines from and to YAML.
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "lmf/lookalikes.hpp"
#include "lmf/pipeline.hpp"
#include "lmf/plugin_loader.hpp"
#include "lmf/yaml_text.hpp"
#include "setting.hpp"

namespace lmf {
namespace {

namespace fs = std::filesystem;

// Aliases and includes can multiply a small file, so what they expand to has a limit.
constexpr std::size_t most_entries = 10'000;
constexpr std::size_t deepest_include = 100;

/// A YAML text that is being read.
struct Document {
  const SourceFile* file;
  /// The same for every way to name it.
  std::string identity;
  /// What its relative paths start from; nothing for a registered pipeline.
  std::optional<fs::path> folder;
};

using Steps = std::vector<Pipeline::Step>;

/// One step of an included pipeline, and what the includer puts around it or in its place.
struct Place {
  const Stage* stage;
  Steps before;
  Steps itself;
  Steps after;
};

class Loader {
 public:
  Loader(Registry& registry, Context& context) : registry_(registry), context_(context) {}

  Pipeline load(const std::string& name) && {
    pipeline_.plugins = registry_.plugins;
    include(name, {}, fs::path());
    return std::move(pipeline_);
  }

 private:
  Diagnostic& error(Span span, std::string message) {
    return context_.diagnostics.error(span, std::move(message), Fault::Command);
  }

  Span span_at(const YAML::Mark& mark, std::size_t length) const {
    const SourceFile& file = *open_.back().file;
    const std::size_t begin = std::min<std::size_t>(std::max(mark.pos, 0), file.text().size());
    return file.span(begin, std::min(begin + length, file.text().size()));
  }

  Span span_of(const YAML::Node& node) const {
    return span_at(node.Mark(), node.IsScalar() ? node.Scalar().size() : 1);
  }

  void count_entry(const YAML::Node& node) {
    if (++entries_ <= most_entries) return;
    error(span_of(node), "this pipeline expands to more than 10,000 entries");
    throw Abort();
  }

  bool expect_text(const YAML::Node& node, const YAML::Node& owner, const std::string& what) {
    count_entry(node);
    if (!node.IsScalar()) error(span_of(node.IsNull() ? owner : node), "expected " + what);
    return node.IsScalar();
  }

  /// Calls `read(key, value)` for each entry of a map. YAML lets a later duplicate win in silence.
  template <class Read>
  void for_each_entry(const YAML::Node& map, const Read& read) {
    std::vector<std::string> seen;
    for (const auto& entry : map) {
      if (!expect_text(entry.first, map, "a name")) continue;
      if (std::count(seen.begin(), seen.end(), entry.first.Scalar()) > 0) {
        error(span_of(entry.first), quote(entry.first.Scalar()) + " is given twice");
        continue;
      }
      seen.push_back(entry.first.Scalar());
      read(entry.first, entry.second);
    }
  }

  std::optional<Document> find(const std::string& name, Span span,
                               const std::optional<fs::path>& folder) {
    std::error_code ignored;
    for (const char* extension : {"", ".yaml"}) {
      const fs::path path = folder.value_or("") / (name + extension);
      if (!folder || !fs::exists(path, ignored) || fs::is_directory(path, ignored)) continue;
      // A file may extend the built-in pipeline whose name it has taken.
      if (*extension != '\0' && registry_.pipelines.find(name)) break;
      std::string problem;
      if (const SourceFile* file = context_.sources.load(path.string(), problem)) {
        return Document{&with_plain_spaces(*file, context_.sources),
                        fs::weakly_canonical(path, ignored).string(), path.parent_path()};
      }
      error(span, "cannot read " + quote(path.string()) + ": " + problem);
      return std::nullopt;
    }
    const std::string bare = name.ends_with(".yaml") ? name.substr(0, name.size() - 5) : name;
    if (const NamedPipeline* named = registry_.pipelines.find(bare)) {
      return Document{&context_.sources.add(bare + ".yaml", named->yaml), bare, std::nullopt};
    }
    error(span, "there is no pipeline file or built-in pipeline " + quote(name))
        .hint("`lmf list` shows the built-in pipelines")
        .hint(registry_.pipelines.suggest(bare));
    return std::nullopt;
  }

  bool would_cycle(const Document& document, Span span) {
    std::string cycle;
    for (const Document& open : open_) {
      if (!cycle.empty() || open.identity == document.identity) cycle += open.file->name() + " -> ";
    }
    if (!cycle.empty()) error(span, "the includes form a cycle: " + cycle + document.file->name());
    return !cycle.empty();
  }

  void include(const std::string& name, Span span, const std::optional<fs::path>& folder) {
    const std::optional<Document> document = find(name, span, folder);
    if (!document || would_cycle(*document, span)) return;
    if (open_.size() == deepest_include) {
      error(span, "includes are nested more than 100 deep");
      throw Abort();
    }
    open_.push_back(*document);
    const std::size_t errors = context_.diagnostics.error_count();
    try {
      if (is_one_document(*document->file, context_.diagnostics))
        read_document(YAML::Load(std::string(document->file->text())));
    } catch (const YAML::Exception& problem) {
      error(span_at(problem.mark, 1), "this is not valid YAML: " + problem.msg);
    }
    if (context_.diagnostics.error_count() > errors)
      report_lookalike_in_yaml(*document->file, context_.diagnostics);
    open_.pop_back();
  }

  void read_document(const YAML::Node& root) {
    if (!root.IsMap()) {
      error(span_of(root), "a pipeline is a map with a list of `stages`");
      return;
    }
    const std::size_t errors = context_.diagnostics.error_count();
    for_each_entry(root, [&](const YAML::Node& key, const YAML::Node& value) {
      if (key.Scalar() == "description") {
        if (expect_text(value, key, "a line of text") && open_.size() == 1) {
          pipeline_.description = value.Scalar();
        }
      } else if (key.Scalar() == "plugins") {
        read_plugins(key, value);
      } else if (key.Scalar() != "stages") {
        Suggestion suggestion(key.Scalar());
        for (const char* known : {"description", "plugins", "stages"}) suggestion.consider(known);
        error(span_of(key), "unknown key " + quote(key.Scalar()))
            .hint("the keys are `description`, `plugins` and `stages`")
            .hint(suggestion.hint());
      }
    });
    if (const YAML::Node stages = root["stages"]; stages && stages.IsSequence()) {
      for (const YAML::Node& stage : stages) read_stage(stage);
    } else if (errors == context_.diagnostics.error_count()) {
      error(span_of(stages && !stages.IsNull() ? stages : root), "expected a list of `stages`");
    }
  }

  void read_plugins(const YAML::Node& key, const YAML::Node& paths) {
    if (!paths.IsSequence() && !paths.IsNull()) {
      error(span_of(key), "expected a list of `plugins`").hint("write `plugins: [./libmine.so]`");
      throw Abort();
    }
    for (const YAML::Node& path : paths) {
      if (!expect_text(path, key, "the path of a plugin")) throw Abort();
      if (!registry_.trusts_pipelines) {
        error(span_of(path), "this pipeline loads a plugin, and that has not been allowed");
        throw Abort();
      }
      const fs::path relative = open_.back().folder.value_or("") / path.Scalar();
      const std::string loaded =
          load_plugin(relative.string(), span_of(path), registry_, context_.diagnostics);
      // Each of its stages would be one more error.
      if (loaded.empty()) throw Abort();
      std::vector<std::string>& plugins = pipeline_.plugins;
      if (std::count(plugins.begin(), plugins.end(), loaded) == 0) plugins.push_back(loaded);
    }
  }

  void read_stage(const YAML::Node& node) {
    count_entry(node);
    if (node.IsScalar()) {
      add_step(node, YAML::Node());
    } else if (node.IsMap() && node["include"]) {
      read_include(node);
    } else if (node.IsMap() && node.size() == 1) {
      for_each_entry(
          node, [&](const YAML::Node& name, const YAML::Node& value) { add_step(name, value); });
    } else {
      error(span_of(node), "expected a stage").hint("write `- name` or `- name: {option: value}`");
    }
  }

  void read_include(const YAML::Node& node) {
    const std::size_t first = pipeline_.steps.size();
    const std::size_t errors = context_.diagnostics.error_count();
    std::vector<std::pair<YAML::Node, YAML::Node>> amendments;
    for_each_entry(node, [&](const YAML::Node& key, const YAML::Node& value) {
      const std::string& word = key.Scalar();
      if (word == "replace" || word == "before" || word == "after") {
        amendments.emplace_back(key, value);
      } else if (word != "include") {
        error(span_of(key), "unknown key " + quote(word))
            .hint("beside `include` there may be `replace`, `before` and `after`");
      } else if (expect_text(value, key, "the name of a pipeline")) {
        include(value.Scalar(), span_of(value), std::optional(open_.back().folder));
      }
    });
    if (amendments.empty() || context_.diagnostics.error_count() > errors) return;

    // Names refer to the included pipeline as it was, whatever the order of the keys.
    std::vector<Place> places;
    for (Pipeline::Step& step : take_steps(first)) places.push_back({step.stage, {}, {step}, {}});
    for (const auto& [key, changes] : amendments) amend(places, key, changes);
    for (const Place& place : places) {
      for (const Steps* steps : {&place.before, &place.itself, &place.after})
        pipeline_.steps.insert(pipeline_.steps.end(), steps->begin(), steps->end());
    }
  }

  Steps take_steps(std::size_t first) {
    Steps& all = pipeline_.steps;
    const auto start = all.begin() + static_cast<std::ptrdiff_t>(first);
    Steps taken(start, all.end());
    all.erase(start, all.end());
    return taken;
  }

  /// `key` is `replace`, `before` or `after`. It applies to each place of the stages that it names.
  void amend(std::vector<Place>& places, const YAML::Node& key, const YAML::Node& changes) {
    if (!changes.IsMap()) {
      error(span_of(key), "expected a map from a stage to stages, as in `{lower: [my-pass]}`");
      return;
    }
    for_each_entry(changes, [&](const YAML::Node& name, const YAML::Node& stages) {
      const Steps added = read_stages(stages.IsNull() ? name : stages, stages.IsNull());
      Suggestion suggestion(name.Scalar());
      bool is_found = false;
      for (Place& place : places) {
        suggestion.consider(place.stage->name);
        if (place.stage->name != name.Scalar()) continue;
        is_found = true;
        (key.Scalar() == "before"  ? place.before
         : key.Scalar() == "after" ? place.after
                                   : place.itself) = added;
      }
      if (is_found) return;
      error(span_of(name), "the included pipeline has no stage " + quote(name.Scalar()))
          .hint("`--print-pipeline` shows its stages")
          .hint(suggestion.hint());
    });
  }

  /// One stage or a list of them, as they are written.
  Steps read_stages(const YAML::Node& stages, bool are_missing) {
    if (are_missing) {
      error(span_of(stages), "expected a stage, or a list of stages, after this name");
      return {};
    }
    const std::size_t first = pipeline_.steps.size();
    const bool was_amending = std::exchange(is_amending_, true);
    if (!stages.IsSequence()) read_stage(stages);
    for (const YAML::Node& stage : stages.IsSequence() ? stages : YAML::Node()) read_stage(stage);
    is_amending_ = was_amending;
    return take_steps(first);
  }

  void add_step(const YAML::Node& name, const YAML::Node& options) {
    const Stage* stage = find_stage(name.Scalar(), span_of(name), registry_, context_.diagnostics);
    if (!stage && registry_.on_demand.find(name.Scalar())) return;
    if (!stage) {
      error(span_of(name), "unknown stage " + quote(name.Scalar()))
          .hint("`lmf list` shows the stages")
          .hint(registry_.stages.suggest(name.Scalar()))
          .hint(registry_.pipelines.find(name.Scalar())
                    ? "that is a pipeline; write " + quote("include: " + name.Scalar())
                    : "");
      return;
    }
    Pipeline::Step step{stage, Options(stage->options), span_of(name)};
    if (options.IsMap()) {
      for_each_entry(options, [&](const YAML::Node& key, const YAML::Node& value) {
        read_option(step, key, value);
      });
    } else if (!options.IsNull()) {
      error(span_of(options), "expected options, as in `{option: value}`");
    }
    if (is_amending_) {
      pipeline_.steps.push_back(std::move(step));
    } else {
      pipeline_.append(std::move(step), registry_);
    }
  }

  void read_option(Pipeline::Step& step, const YAML::Node& key, const YAML::Node& value) {
    const Option* option = step.options.find(key.Scalar());
    const auto set = [&](const YAML::Node& item) {
      if (option && !expect_text(item, key, option->expectation())) return;
      set_option(step, key.Scalar(), span_of(key), item.Scalar(), span_of(item),
                 context_.diagnostics);
    };
    if (option && option->type == Option::Type::List && value.IsSequence()) {
      for (const YAML::Node& item : value) set(item);
    } else {
      set(value);
    }
  }

  Registry& registry_;
  Context& context_;
  Pipeline pipeline_;
  /// The chain of includes, outermost first.
  std::vector<Document> open_;
  std::size_t entries_ = 0;
  /// Whether the steps that are being read will be moved into an included pipeline.
  bool is_amending_ = false;
};

void write_step(YAML::Emitter& out, const Pipeline::Step& step) {
  const auto options = step.options.all();
  if (std::none_of(options.begin(), options.end(),
                   [](const auto& option) { return option.is_set; })) {
    out << step.stage->name;
    return;
  }
  out << YAML::BeginMap << step.stage->name << YAML::Flow << YAML::BeginMap;
  for (const Option& option : options) {
    if (!option.is_set) continue;
    out << option.name;
    option.type == Option::Type::List ? out << option.values : out << option.values.front();
  }
  out << YAML::EndMap << YAML::EndMap;
}

}  // namespace

std::optional<Pipeline> load_pipeline(const std::string& name, Registry& registry,
                                      Context& context) {
  const std::size_t errors = context.diagnostics.error_count();
  try {
    Pipeline pipeline = Loader(registry, context).load(name);
    if (context.diagnostics.error_count() == errors) return pipeline;
    return std::nullopt;
  } catch (const Abort&) {
    return std::nullopt;
  }
}

std::string describe_pipeline(const NamedPipeline& pipeline) {
  try {
    return YAML::Load(pipeline.yaml)["description"].as<std::string>("");
  } catch (const YAML::Exception&) {
    return "(this is not valid YAML)";
  }
}

std::string Pipeline::to_yaml() const {
  YAML::Emitter out;
  out << YAML::BeginMap;
  if (!description.empty()) out << "description" << description;
  if (!plugins.empty()) out << "plugins" << plugins;
  out << "stages" << YAML::BeginSeq;
  for (const Step& step : steps) write_step(out, step);
  out << YAML::EndSeq << YAML::EndMap;
  return std::string(out.c_str()) + "\n";
}

}  // namespace lmf
