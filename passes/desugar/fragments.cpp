// Resolves the names in text that did not parse, for editors. Nothing here reports an error.
#include "resolver.hpp"

namespace lmf::desugar {

using namespace syntax;

void Resolver::fragment(const Fragment& fragment) {
  const Scope::Block block(values);
  for (Binder* each : fragment.parameters) values.add(each->name, each, Scope::Origin::Local);
  for (const auto& [variable, sort] : fragment.names) {
    Scope& likely = sort == Sort::Type ? types : values;
    for (Scope* scope : {&likely, &types}) {
      if (variable->binder) break;
      variable->binder = variable->qualifier ? find_qualified(*scope, *variable)
                                             : scope->find(variable->name).binder;
    }
  }
}

void Resolver::fragment_in_place_of(const Node& error) {
  if (const auto found = fragments_.find(&error); found != fragments_.end())
    fragment(*found->second);
}

void Resolver::resolve_fragments(const SourceFile& file) {
  for (const Fragment& each : program_.attached<Fragments>().all) {
    if (!each.stand_in && context_.sources.file_of(each.span) == &file) fragment(each);
  }
}

}  // namespace lmf::desugar
