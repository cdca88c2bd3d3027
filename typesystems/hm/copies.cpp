// Resolves evidence, and copies generic code for the instances that it names.
#include <algorithm>
#include <ranges>

#include "derive.hpp"
#include "elaborator.hpp"
#include "lmf/dialect.hpp"

namespace lmf::hm {

void Elaborator::supply(const Evidences& assumed, const Evidences& given) {
  for (std::size_t i = 0; i < assumed.size(); ++i) assumed[i]->meaning = given[i];
}

Evidence* Elaborator::resolve(Evidence* evidence) {
  program_.context.check_stack({});
  if (evidence->kind == EvidenceKind::Placeholder) return resolve(evidence->meaning);
  if (evidence->kind == EvidenceKind::Dictionary || depths_.contains(evidence)) return evidence;
  const Evidences parts = resolve(evidence->parts);
  if (evidence->kind == EvidenceKind::Superclass && parts[0]->kind == EvidenceKind::Instance) {
    const Instance& below = *parts[0]->instance;
    return assuming(below.assumed, parts[0]->parts,
                    [&] { return resolve(below.superclasses[evidence->index]); });
  }
  Evidence*& unique = resolved_[{evidence->instance, evidence->index, parts}];
  if (unique) return unique;
  unique = classes_.add(*evidence);
  unique->parts = parts;
  const std::size_t below = depth_of(parts);
  depths_[unique] = below == unknown_depth ? below : below + 1;
  return unique;
}

Evidences Elaborator::resolve(Evidences all) {
  for (Evidence*& each : all) each = resolve(each);
  return all;
}

std::size_t Elaborator::depth_of(const Evidences& resolved) {
  std::size_t depth = 0;
  for (const Evidence* each : resolved)
    depth = std::max(depth, each->kind == EvidenceKind::Dictionary ? unknown_depth : depths_[each]);
  return depth;
}

Node* Elaborator::abstract(const Evidences& model, Span span,
                           const std::function<Node*(const Evidences&)>& body) {
  Terms terms(program_, span);
  Evidences given;
  for (const Evidence* each : model) {
    given.push_back(classes_.add({.kind = EvidenceKind::Dictionary,
                                  .of = each->of,
                                  .dictionary = terms.name("dictionary").binder}));
  }
  Node* result = body(given);
  for (const Evidence* each : std::views::reverse(given))
    result = terms.make<Lambda>(Parameter{each->dictionary}, result);
  return result;
}

Generic& Elaborator::generic_for(const Definition& definition, Home& home) {
  const Overloaded* overloaded = overloading_.definitions.at(definition.binder);
  return *(generics_[definition.binder] = &all_generics_.emplace_back(Generic{
               *definition.binder, &home,
               [this, overloaded](const Evidences& given) { return copy(*overloaded, given); }}));
}

Node* Elaborator::copy(const Overloaded& overloaded, const Evidences& given) {
  const bool was_copying = std::exchange(is_copying_, true);
  Node* value =
      assuming(overloaded.assumed, given, [&] { return term(overloaded.definition->value); });
  is_copying_ = was_copying;
  return value;
}

Definition* Elaborator::add_definition(Generic& generic, Binder* binder,
                                       std::function<Node*()> value) {
  Definition* made = generic.home->made.emplace_back(program_.define(binder, nullptr));
  generic.home->pending.emplace_back([made, value = std::move(value)] { made->value = value(); });
  return made;
}

Binder* Elaborator::name_copy(const Generic& generic, const Evidences& evidence) {
  std::string name = generic.name.name.str();
  for (const Evidence* each : evidence) name += "_" + name_of(*each->instance->type);
  Binder* binder = program_.bind(program_.context.intern(name), generic.name.span);
  binder->module = generic.name.module;
  binder->generated = generic.home == &top_;
  return binder;
}

std::string Elaborator::name_of(const Type& type) const {
  if (type.name) return type.name->name.str();
  if (type.tag == Type::Tag::Builtin && type.parts.empty())
    return program_.dialect->print_type(*program_.call({}, type.builtin));
  if (type.construct) return "extension";
  if (type.has_labels()) return type.tag == Type::Tag::Record ? "record" : "variant";
  return type.tag == Type::Tag::Tuple      ? "tuple"
         : type.tag == Type::Tag::Function ? "function"
                                           : "list";
}

Definition* Elaborator::make_general(Generic& generic, const Evidences& model, Binder* binder) {
  return generic.general = add_definition(generic, binder, [this, &generic, model] {
           return abstract(model, generic.name.span, generic.body);
         });
}

Node* Elaborator::call(Generic& generic, const Evidences& written, Span span) {
  const Evidences evidence = resolve(written);
  const std::size_t depth = depth_of(evidence);
  const bool may_copy = generic.is_always_copied || evidence.empty()
                            ? depth != unknown_depth
                            : depth <= deepest_copied && nodes_left_ > 0;
  if (may_copy || generic.copies.contains(evidence)) {
    Binder*& binder = generic.copies[evidence];
    if (!binder) {
      binder = name_copy(generic, evidence);
      nodes_left_ -= nodes_per_copy;
      add_definition(generic, binder, [&generic, evidence] { return generic.body(evidence); });
    }
    return program_.use(binder, span);
  }
  if (!generic.general) make_general(generic, evidence, name_copy(generic, {}));
  Node* result = program_.use(generic.general->binder, span);
  for (Evidence* each : evidence)
    result = program_.make<Apply>(span, result, dictionary(each, span));
  return result;
}

Generic& Elaborator::shared(const void* owner, std::size_t index, const std::string& name,
                            Span span, std::function<Node*(const Evidences&)> body) {
  Generic*& generic = shared_[{owner, index}];
  if (!generic) {
    generic = &all_generics_.emplace_back(
        Generic{{program_.context.intern(name), span}, &top_, std::move(body)});
  }
  return *generic;
}

}  // namespace lmf::hm
