// An executable has neither the source nor the syntax's printer, so what they would say is worked
// out here: a diagnostic for each place that may fail, and the syntax's `ResultNotation`.
#include <sstream>

#include "lmf/host/host.hpp"
#include "lmf/host/words.hpp"
#include "text/text.hpp"

namespace lmf::native {
namespace {

using Words = std::vector<std::string>;

/// The words of a `runtime::Notation`.
Words describe_notation(const ResultNotation& notation, Constants& constants) {
  const auto text = [&](const std::string& each) { return constants.c_string(each); };
  return {text(notation.unit),
          text(notation.function),
          text(notation.stream),
          text(notation.empty_list),
          text(notation.tuple.open),
          text(notation.tuple.separator),
          text(notation.tuple.close),
          text(notation.list.open),
          notation.counts_lists ? "0" : text(notation.list.separator),
          text(notation.list.close),
          notation.reference.empty() ? "0" : text(notation.reference)};
}

Words describe_constructors(const Module& module, const ResultNotation& notation,
                            Constants& constants) {
  Words words;
  const auto all = module.constructors.descriptions();
  for (std::uint32_t id = 0; id < all.size(); ++id) {
    const runtime::Constructor& made = all[id];
    const core::Constructor& source = module.constructors.constructor(id);
    Words labels;
    for (std::size_t i = 0; made.labels && i < source.fields.size(); ++i) {
      labels.push_back(constants.c_string(made.labels[i]));
    }
    const std::string& truth_value = source.tag == 1 ? notation.truth : notation.falsehood;
    words.push_back(number(static_cast<Value>(made.shape) | Value{made.has_lazy_fields} << 8));
    words.push_back(
        constants.c_string(source.shape() == core::Shape::Boolean ? truth_value : made.name));
    words.push_back(constants.words(labels));
  }
  return words;
}

Words describe_captions(const core::Program& program, const ResultNotation& notation,
                        Constants& constants) {
  Words words;
  for (const core::Entry& entry : program.entries) {
    const auto [before, after, shows_value] = entry.command && notation.caption
                                                  ? notation.caption(*entry.command)
                                                  : ResultNotation::Caption();
    const bool has_words = host::can_hold(program, entry.type, core::Type::Kind::Word);
    if (has_words && host::can_hold(program, entry.type, core::Type::Kind::Int)) {
      program.context.diagnostics
          .error(entry.command->span,
                 "an executable cannot print a result with both `Int` and `Word`")
          .hint("convert one kind to the other, with `int` or `word` of `std.bits`");
      throw Abort();
    }
    words.insert(words.end(), {constants.c_string(before), constants.c_string(after),
                               number(shows_value), number(has_words)});
  }
  return words;
}

Words describe_places(const Sources& sources, Constants& constants) {
  Words words;
  constants.site({});
  for (const runtime::Site site : constants.sites()) {
    Diagnostics blank;
    blank.error(host::span_of(site), "");
    std::ostringstream out;
    render(blank, sources, DiagnosticFormat::Text, out);
    const std::string text = out.str();
    const std::size_t message = text.find(": \n") + 2;
    words.insert(words.end(), {number(site), constants.c_string(text.substr(0, message)),
                               constants.c_string(text.substr(message))});
  }
  return words;
}

}  // namespace

Words describe_standalone(const Module& module, const std::string& image,
                          const Surroundings& surroundings, Constants& constants) {
  const auto& [compilation, limits, gc_stats] = surroundings;
  const Dialect* dialect = compilation.tree->dialect;
  const ResultNotation notation = !dialect                   ? ResultNotation()
                                  : dialect->result_notation ? *dialect->result_notation
                                                             : guess_notation(*compilation.tree);
  const bool announces = dialect && dialect->print_failure;
  return {image,
          constants.words(describe_constructors(module, notation, constants)),
          number(module.constructors.descriptions().size()),
          constants.words(describe_notation(notation, constants)),
          constants.words(describe_captions(*compilation.core, notation, constants)),
          number(compilation.core->entries.size()),
          constants.words(describe_places(module.context.sources, constants)),
          number(constants.sites().size()),
          constants.c_string(announces ? dialect->print_failure(Role::Backend) : ""),
          number(limits.heap.max_bytes),
          number(limits.stack_bytes),
          number(limits.refs.value_or(UINT64_MAX)),
          number(limits.heap.threshold_percent),
          number(limits.heap.stress),
          number(gc_stats)};
}

}  // namespace lmf::native
