// Definitions and expressions, as they are typed or loaded.
#include <algorithm>
#include <ostream>

#include "../listing.hpp"
#include "commands.hpp"
#include "lmf/syntax/surface.hpp"

namespace lmf::repl {

using namespace syntax;

Commands::Reading Commands::read(const Input& input) {
  Reading reading;
  const auto inspect = [&](Compilation& compilation) {
    expand_surface(*compilation.tree);
    const Context& context = compilation.context;
    const auto& all = context.diagnostics.all();
    reading.ended_early =
        !all.empty() && std::all_of(all.begin(), all.end(),
                                    [](const Diagnostic& each) { return each.input_ended_early; });
    if (const SourceFile* file = all.empty() ? nullptr : context.sources.file_of(all[0].span)) {
      reading.error_offset = all[0].span.begin - file->base();
    }
    for (const Node* node : compilation.tree->declarations) {
      const auto* command = node->as<Command>();
      if (!command && context.sources.file_of(node->span) != &compilation.input) continue;
      const auto* annotated = command ? command->term->as<Annotated>() : nullptr;
      (command ? reading.runs : reading.declares) = true;
      reading.looks_like_signature = annotated && annotated->term->is<Variable>();
      if (node->is<Group>())
        reading.defined = node->cast<Group>().definitions.back()->binder->name.str();
    }
  };
  reading.parses =
      session_.run(input, {.until = Role::Parser, .reports = false, .inspect = inspect});
  return reading;
}

bool Commands::enter(const std::string& text, bool more_can_follow) {
  Input input{text};
  Reading reading = read(input);
  if (!reading.parses && session_.dialect().only_declares) {
    const Reading term = read({text, "", true});
    const bool awaits_definition =
        term.looks_like_signature && reading.ended_early && more_can_follow;
    input.is_term = term.parses ? !awaits_definition : term.error_offset >= reading.error_offset;
    if (input.is_term) reading = term;
  }
  if (reading.ended_early && more_can_follow) return false;

  // A definition that has grown takes the place of its beginning.
  std::vector<Input>& inputs = session_.inputs;
  std::optional<Input> beginning;
  if (draft_ && text.starts_with(draft_->text + "\n") && !inputs.empty() &&
      inputs.back().text == draft_->text) {
    beginning = std::move(inputs.back());
    inputs.pop_back();
  }
  draft_.reset();
  if (!input.is_term && session_.dialect().only_declares) draft_ = {text, reading.defined};
  if (!define(input, reading) && beginning) inputs.push_back(std::move(*beginning));
  return true;
}

bool Commands::define(const Input& input, const Reading& reading) {
  bool warned = false;
  const auto inspect = [&](Compilation& compilation) {
    const Diagnostics& diagnostics = compilation.context.diagnostics;
    warned = std::any_of(
        diagnostics.all().begin(), diagnostics.all().end(),
        [&](const Diagnostic& each) { return each.span.begin >= compilation.input.base(); });
    if (!reading.runs && input.path.empty() && diagnostics.error_count() == 0) {
      out_ << tools::list_types(*compilation.tree, compilation.input.base());
    }
  };
  if (reading.runs && reading.parses && !reading.declares) last_evaluated_ = input;
  if (!session_.run(input,
                    {.until = reading.runs ? Role::Backend : Role::TypeSystem, .inspect = inspect}))
    return false;
  // An `import` or a pragma leaves no declaration, and matters all the same.
  if (reading.declares || !reading.runs) {
    std::size_t& number = session_.inputs.emplace_back(input).number;
    if (number == 0) number = ++input_count_;
  }
  if (draft_) draft_->is_unfinished = warned;
  return true;
}

bool Commands::amend(const std::string& line, std::string& text) {
  if (!draft_) return false;
  const bool is_next_clause = draft_->is_unfinished && line.starts_with(draft_->name + " ") &&
                              read({line}).defined == draft_->name;
  const bool is_continuation = (line.starts_with(' ') || line.starts_with('\t') ||
                                line.starts_with('|') || line.starts_with("where")) &&
                               !read({line, "", true}).parses;
  if (!is_next_clause && !is_continuation) return false;
  const std::string whole = draft_->text + "\n" + line;
  // Two clauses with plain parameters are two definitions.
  if (is_next_clause && !session_.run({whole}, {.until = Role::TreePass, .reports = false}))
    return false;
  text = whole;
  return true;
}

void Commands::load(const std::string& path) {
  Input input{"", path};
  const bool readable = session_.reporting([&](Context& context) {
    std::string problem;
    const SourceFile* file = context.sources.load(path, problem);
    if (!file) throw std::runtime_error("cannot read " + quote(path) + ": " + problem);
    input.text = file->text();
  });
  if (!readable) return;
  last_loaded_ = path;
  if (session_.pipeline_for(path) != session_.pipeline()) pipeline(session_.pipeline_for(path));
  draft_.reset();

  const auto same_file = [&](const Input& each) { return each.path == path; };
  const std::vector<Input> before = session_.inputs;
  const auto place = std::find_if(before.begin(), before.end(), same_file);
  session_.inputs.assign(before.begin(), place);
  if (place != before.end()) input.number = place->number;
  std::erase_if(refused_[&session_.dialect()], same_file);
  if (!define(input, read(input))) {
    session_.inputs = before;
  } else if (place != before.end()) {
    keep_what_checks({place + 1, before.end()});
  }
}

void Commands::reload() {
  std::vector<std::string> paths;
  for (const Input& input : session_.inputs) {
    if (!input.path.empty()) paths.push_back(input.path);
  }
  if (!last_loaded_.empty() && std::count(paths.begin(), paths.end(), last_loaded_) == 0)
    paths.push_back(last_loaded_);
  if (paths.empty()) complain("no file has been loaded");
  for (const std::string& path : paths) load(path);
}

void Commands::keep_what_checks(std::vector<Input> inputs) {
  // What was refused earlier gets another try, unless it comes before the inputs that stay.
  std::vector<Input>& refused = refused_[&session_.dialect()];
  const std::size_t kept = session_.inputs.empty() ? 0 : session_.inputs.back().number;
  const auto is_later = [&](const Input& each) { return each.number > kept; };
  const std::vector<Input> refused_before = refused;
  std::ranges::copy_if(refused, std::back_inserter(inputs), is_later);
  std::erase_if(refused, is_later);
  std::ranges::sort(inputs, {}, &Input::number);

  for (const Input& input : inputs) {
    const bool checks = session_.run(input, {.until = Role::TypeSystem, .reports = false});
    (checks ? session_.inputs : refused).push_back(input);
    if (checks || std::ranges::count(refused_before, input.number, &Input::number) > 0) continue;
    const std::string what =
        input.path.empty() ? input.text.substr(0, input.text.find('\n')) : input.path;
    session_.reporting([&](Context& context) {
      context.diagnostics.warning(
          {}, quote(what) + " no longer checks, and is set aside until it does");
    });
  }
}

void Commands::pipeline(const std::string& name) {
  if (name.empty()) {
    out_ << session_.pipeline() << '\n';
    return;
  }
  const Dialect* before = &session_.dialect();
  if (!session_.reporting(
          [&](Context& context) { session_.use_pipeline(name, last_loaded_, context); }))
    return;
  if (&session_.dialect() != before) last_evaluated_.reset();
  other_syntaxes_[before] = std::exchange(session_.inputs, {});
  keep_what_checks(std::exchange(other_syntaxes_[&session_.dialect()], {}));
}

}  // namespace lmf::repl
