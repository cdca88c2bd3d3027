// `lmf repl`: gathers lines into inputs.
#include <dlfcn.h>

#include <istream>
#include <ostream>

#include "../actions.hpp"
#include "../plan.hpp"
#include "../running.hpp"
#include "commands.hpp"
#include "interrupts.hpp"
#include "line_source.hpp"
#include "lmf/plugin_loader.hpp"
#include "lmf/version.hpp"

namespace lmf::repl {
namespace {

class StreamSource : public LineSource {
 public:
  explicit StreamSource(const Console& console) : console_(console) {}

  std::optional<std::string> read(const std::string& prompt) override {
    if (console_.is_interactive) console_.out << prompt << std::flush;
    std::string line;
    if (!std::getline(console_.in, line)) return std::nullopt;
    if (line.ends_with('\r')) line.pop_back();
    if (line.starts_with("\xEF\xBB\xBF")) line.erase(0, 3);
    return line;
  }

  bool is_next_indented() override {
    return console_.in.rdbuf()->in_avail() > 0 &&
           (console_.in.peek() == ' ' || console_.in.peek() == '\t');
  }

 private:
  const Console& console_;
};

std::unique_ptr<LineSource> open_lines(const Console& console, const Completer& complete) {
  void* library = console.is_interactive
                      ? dlopen(installed_path("lib/lmf/editor.so").c_str(), RTLD_NOW)
                      : nullptr;
  auto* open = library
                   ? reinterpret_cast<decltype(lmf_open_editor)*>(dlsym(library, "lmf_open_editor"))
                   : nullptr;
  if (open) return std::unique_ptr<LineSource>(open(complete));
  return std::make_unique<StreamSource>(console);
}

bool is_blank(const std::string& line) {
  return line.find_first_not_of(" \t\n") == std::string::npos;
}

class Loop {
 public:
  Loop(Session& session, Commands& commands, const Console& console)
      : session_(session),
        commands_(commands),
        console_(console),
        lines_(open_lines(console,
                          [&](const std::string& line) { return commands.complete(line); })) {}

  void run() {
    std::atomic<bool> ignored = false;
    const Interrupts interrupts(ignored, console_.is_interactive);
    for (bool goes_on = true; goes_on && console_.out.flush();) {
      try {
        const bool continues = in_block_ || !pending_.empty();
        const std::optional<std::string> line =
            lines_->read(continues ? "... " : session_.dialect().name + "> ");
        goes_on = take(line.value_or(":quit"));
      } catch (const LineDropped&) {
        pending_.clear();
        in_block_ = false;
      }
    }
  }

 private:
  /// Returns false at the end.
  bool take(const std::string& line) {
    const std::string bare = line.substr(std::min(line.find_first_not_of(" \t"), line.size()));
    if (bare == ":{" || bare == ":}") {
      finish();
      in_block_ = bare == ":{";
    } else if (bare.starts_with(':') &&
               (pending_.empty() || (line.size() > 1 && line[0] == ':' && std::isalpha(line[1])))) {
      finish();
      return commands_.run(bare);
    } else if (pending_.empty() && !in_block_ && line == bare && commands_.is_bare_command(line) &&
               !lines_->is_next_indented()) {
      return commands_.run(":" + bare);
    } else if (is_blank(line) && console_.is_interactive && !in_block_) {
      finish();
    } else if (!is_blank(line) || !pending_.empty()) {
      add(line);
    }
    return true;
  }

  void add(const std::string& line) {
    if (!pending_.empty() || in_block_ || !commands_.amend(line, pending_)) {
      pending_ += (pending_.empty() ? "" : "\n") + line;
    }
    if (!in_block_ && !lines_->is_next_indented() && commands_.enter(pending_, true))
      pending_.clear();
  }

  void finish() {
    if (!is_blank(pending_)) commands_.enter(pending_, false);
    pending_.clear();
  }

  Session& session_;
  Commands& commands_;
  const Console& console_;
  std::unique_ptr<LineSource> lines_;
  /// The lines of an input that is not yet complete.
  std::string pending_;
  bool in_block_ = false;
};

}  // namespace
}  // namespace lmf::repl

namespace lmf::tools {
namespace {

/// Finds a mistake in the options at once. Those of the backend for C++ suit any pipeline.
bool has_sound_options(Request request, Registry& registry, Context& context) {
  if (const Stage* runner = registry.stages.find(tools::find_cpp_runner(registry))) {
    Pipeline alone{.steps = {{runner, Options(runner->options)}}};
    std::erase_if(request.overrides, [&](const Override& each) {
      const bool is_its_own = each.stage == runner->name ||
                              (each.stage.empty() && alone.steps[0].options.find(each.option));
      if (is_its_own) alone.set(each.stage, each.option, each.value, context.diagnostics);
      return is_its_own;
    });
  }
  return plan(request, registry, context).has_value();
}

}  // namespace

void run_repl(const Request& request, Registry& registry, Context& context,
              const Console& console) {
  repl::Session session(request, registry, console);
  Request first = request;
  if (first.pipeline.empty()) first.pipeline = session.pipeline_for(request.path);
  if (!has_sound_options(first, registry, context) ||
      !session.use_pipeline(first.pipeline, request.path, context))
    return;

  repl::Commands commands(session, registry, console.out);
  if (console.is_interactive) console.out << "lmf " LMF_VERSION "; `:help` lists the commands\n";
  if (!request.path.empty()) commands.load(request.path);
  repl::Loop(session, commands, console).run();
}

}  // namespace lmf::tools
