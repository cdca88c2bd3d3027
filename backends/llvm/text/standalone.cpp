// An executable has neither the source nor the syntax's printer, so what they would say is worked
// out here: a diagnostic for each place that may fail, and how the syntax writes sample values.
#include <sstream>

#include "lmf/host/host.hpp"
#include "text/text.hpp"

namespace lmf::native {
namespace {

using syntax::Node;
using Words = std::vector<std::string>;

/// Stands for a value in a sample, and is unlikely to be in what surrounds it.
constexpr std::int64_t marker = 7'304'918'265'530'417;

/// The parts of `text` around each marker.
Words split_at_markers(const std::string& text) {
  const std::string digits = std::to_string(marker);
  Words parts;
  std::size_t from = 0;
  for (std::size_t at = 0; (at = text.find(digits, from)) != std::string::npos;) {
    parts.push_back(text.substr(from, at - from));
    from = at + digits.size();
  }
  parts.push_back(text.substr(from));
  return parts;
}

class Sampler {
 public:
  explicit Sampler(syntax::Program& tree) : tree_(tree) {}

  /// What is printed before and after the value of `command`; one part if it shows none.
  Words caption(const syntax::Command* command) {
    if (!command || !tree_.dialect) return {"", "\n"};
    return split_at_markers(tree_.dialect->print_result(*command, *sample()));
  }

  /// The parts around the markers in `value`, as the syntax writes it.
  Words spell(const Node* value) {
    const auto* command = tree_.make<syntax::Command>({}, sample(), Symbol(),
                                                      tree_.call({}, syntax::BuiltinId::IntType));
    const Words around = caption(command);
    const std::string text = tree_.dialect->print_result(*command, *value);
    if (around.size() != 2 || text.size() < around[0].size() + around[1].size()) return {""};
    return split_at_markers(
        text.substr(around[0].size(), text.size() - around[0].size() - around[1].size()));
  }

  std::string truth(bool value) { return spell(tree_.make<syntax::Boolean>({}, value))[0]; }

  /// The words of a `runtime::Notation`.
  Words notation(Constants& constants) {
    const runtime::Notation usual;
    Words single{usual.unit, usual.function, usual.stream, usual.empty_list};
    Words tuple{usual.tuple.open, usual.tuple.separator, usual.tuple.close};
    Words list{usual.list.open, usual.list.separator, usual.list.close};
    Words ref;
    if (tree_.dialect) adapt(single, tuple, list, ref);

    Words words;
    const auto add = [&](const std::string& text) { words.push_back(constants.c_string(text)); };
    for (const Words* texts : {&single, &tuple}) {
      for (const std::string& text : *texts) add(text);
    }
    add(list.front());
    words.push_back(list.size() == 3 ? constants.c_string(list[1]) : "0");
    add(list.back());
    words.push_back(ref.empty() ? "0" : constants.c_string(ref[0]));
    return words;
  }

 private:
  Node* sample() { return tree_.make<syntax::Integer>({}, marker); }
  std::span<Node*> samples(std::size_t count) {
    return tree_.context.arena.copy(std::vector(count, sample()));
  }
  Node* name(const char* text) {
    return tree_.make<syntax::Variable>({}, tree_.context.intern(text));
  }

  /// Takes over each spelling that has the shape which the runtime can print.
  void adapt(Words& single, Words& tuple, Words& list, Words& ref) {
    single[0] = spell(tree_.unit({}))[0];
    single[1] = spell(name("<function>"))[0];
    const Words stream =
        spell(tree_.call({}, syntax::BuiltinId::StreamCons, {sample(), name("...")}));
    if (stream.size() == 1) single[2] = stream[0];
    if (Words pair = spell(tree_.make<syntax::Tuple>({}, samples(2))); pair.size() == 3)
      tuple = pair;

    const Words three = spell(tree_.make<syntax::List>({}, samples(3)));
    const bool plain = three.size() == 4 && three[1] == three[2] && three[3].size() < 2;
    const bool counted = three.size() == 1 && three[0].ends_with('3');
    if (plain) list = {three[0], three[1], three[3]};
    if (counted) list = {three[0].substr(0, three[0].size() - 1), ""};
    if (plain || counted) single[3] = spell(tree_.make<syntax::List>({}))[0];

    const Words cell = spell(tree_.call({}, syntax::BuiltinId::NewRef, {sample()}));
    if (cell.size() == 2 && cell[1].empty() && !cell[0].ends_with(' ')) ref = cell;
  }

  syntax::Program& tree_;
};

Words describe_constructors(const Module& module, Sampler* sampler, Constants& constants) {
  Words words;
  const auto all = module.constructors.descriptions();
  for (std::uint32_t id = 0; id < all.size(); ++id) {
    const runtime::Constructor& made = all[id];
    const core::Constructor& source = module.constructors.constructor(id);
    Words labels;
    for (std::size_t i = 0; made.labels && i < source.fields.size(); ++i) {
      labels.push_back(constants.c_string(made.labels[i]));
    }
    const bool respelled = sampler && source.shape() == core::Shape::Boolean;
    words.push_back(number(static_cast<Value>(made.shape) | Value{made.has_lazy_fields} << 8));
    words.push_back(constants.c_string(respelled ? sampler->truth(source.tag == 1) : made.name));
    words.push_back(constants.words(labels));
  }
  return words;
}

Words describe_captions(const core::Program& program, Sampler& sampler, Constants& constants) {
  Words words;
  for (const core::Entry& entry : program.entries) {
    const Words parts = sampler.caption(entry.command);
    const bool shows = parts.size() > 1;
    words.insert(words.end(), {constants.c_string(parts.front()),
                               constants.c_string(shows ? parts.back() : ""), number(shows)});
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
  Sampler sampler(*compilation.tree);
  const bool announces = dialect && dialect->print_failure;
  return {image,
          constants.words(describe_constructors(module, dialect ? &sampler : nullptr, constants)),
          number(module.constructors.descriptions().size()),
          constants.words(sampler.notation(constants)),
          constants.words(describe_captions(*compilation.core, sampler, constants)),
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
