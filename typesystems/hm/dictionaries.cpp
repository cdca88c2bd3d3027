// The code for a method at a known instance, and the dictionaries for an unknown one.
#include <algorithm>

#include "derive.hpp"
#include "elaborator.hpp"
#include "lmf/hm/constructs.hpp"

namespace lmf::hm {

Node* Elaborator::method(Evidence* written, std::size_t index, const Evidences& own, Span span) {
  Evidence* evidence = resolve(written);
  const Class& of = *evidence->of;
  if (evidence->kind != EvidenceKind::Instance) {
    Node* result = select(evidence, of.superclasses.size() + index, span);
    for (Evidence* each : resolve(own))
      result = program_.make<Apply>(span, result, dictionary(each, span));
    return result;
  }
  const Instance& instance = *evidence->instance;
  if (const std::optional<Id> primitive = primitive_of(instance, index))
    return program_.call(span, *primitive);
  if (&of == classes_.eq && instance.type->is(Id::TypeType) && index == method::eq)
    return same_type(span);

  const Overloaded* defined = instance.is_derived ? nullptr : instance.methods[index];
  const bool is_default = !defined && of.methods[index].fallback;
  const Overloaded* source = is_default ? of.methods[index].fallback : defined;
  Evidences given = is_default ? Evidences{evidence} : evidence->parts;
  given.insert(given.end(), own.begin(), own.end());
  std::string name = of.methods[index].name.str();
  if (!is_default) name += "_" + name_of(*instance.type);
  if (source) {
    const auto body = [this, source](const Evidences& all) { return copy(*source, all); };
    return call(shared(source, 0, name, source->definition->binder->span, body), given, span);
  }
  const Span home = instance.span ? instance.span : span;
  const auto body = [this, &instance, index, home](const Evidences& parts) {
    return assuming(instance.assumed, parts, [&] {
      return derive_method(
          {program_, home}, classes_, classes_.by_instance(&instance, parts), index,
          [&](Evidence* each, std::size_t which) { return method(each, which, {}, home); });
    });
  };
  return call(shared(&instance, index, name, home, body), given, span);
}

std::size_t Elaborator::size_of_dictionary(const Class& of) {
  return std::max<std::size_t>(of.superclasses.size() + of.methods.size(), 2);
}

Node* Elaborator::select(Evidence* evidence, std::size_t place, Span span) {
  Terms terms(program_, span);
  const Terms::Name entry = terms.name("entry");
  std::vector<Node*> entries(size_of_dictionary(*evidence->of));
  for (std::size_t i = 0; i < entries.size(); ++i)
    entries[i] = i == place ? terms.bind(entry) : terms.make<Hole>();
  return terms.match({dictionary(evidence, span)},
                     {{{terms.tuple(entries)}, terms.apply(entry, {terms.tuple({})})}});
}

Node* Elaborator::dictionary(Evidence* resolved, Span span) {
  program_.context.check_stack(span);
  if (resolved->kind == EvidenceKind::Dictionary) return program_.use(resolved->dictionary, span);
  if (resolved->kind == EvidenceKind::Superclass)
    return select(resolved->parts[0], resolved->index, span);
  const Instance& instance = *resolved->instance;
  const std::string name =
      "dictionary_" + instance.of->name->name.str() + "_" + name_of(*instance.type);
  Generic& generic =
      shared(&instance, SIZE_MAX, name, span, [this, &instance, span](const Evidences& parts) {
        return make_dictionary(classes_.by_instance(&instance, parts), span);
      });
  generic.is_always_copied = true;
  return call(generic, resolved->parts, span);
}

Node* Elaborator::make_dictionary(Evidence* self, Span span) {
  Terms terms(program_, span);
  const Class& of = *self->of;
  std::vector<Node*> entries;
  entries.reserve(size_of_dictionary(of));
  for (std::size_t i = 0; i < of.superclasses.size(); ++i)
    entries.push_back(dictionary(resolve(classes_.superclass(self, i)), span));
  for (std::size_t i = 0; i < of.methods.size(); ++i) {
    Evidences own;
    for (const Node* each : Qualified(*of.methods[i].type).constraints)
      own.push_back(classes_.placeholder(classes_.find(*Spine(*each).binder())));
    entries.push_back(
        abstract(own, span, [&](const Evidences& given) { return method(self, i, given, span); }));
  }
  while (entries.size() < size_of_dictionary(of)) entries.push_back(terms.tuple({}));
  for (Node*& each : entries) each = terms.make<Lambda>(Parameter{}, each);
  return terms.tuple(entries);
}

Node* Elaborator::append(Span span) {
  const auto body = [this, span](const Evidences&) {
    return derive_append({program_, span}, [&] { return append(span); });
  };
  return call(shared(nullptr, 0, "append", span, body), {}, span);
}

Node* Elaborator::same_type(Span span) {
  if (!same_type_) {
    Node* type =
        program_.arrow({}, program_.call({}, Id::TypeType), program_.call({}, Id::BoolType));
    type = program_.arrow({}, program_.call({}, Id::TypeType), type);
    same_type_ = program_.make<External>(span, program_.generate("eq_Type", span), type,
                                         "::std::is_same_v<$1, $2>");
    same_type_->binder->declaration = same_type_;
    constexpr std::string_view header = "<type_traits>";
    if (std::ranges::count(program_.includes, header) == 0) program_.includes.push_back(header);
  }
  return program_.use(same_type_->binder, span);
}

}  // namespace lmf::hm
