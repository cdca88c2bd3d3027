// Two backends that remark on each export. Only one says that it runs no program.
#include <lmf/plugin.hpp>

namespace {

void remark(lmf::Compilation& compilation, const lmf::Options& /*options*/) {
  if (!compilation.wants_remarks) return;
  for (const lmf::syntax::Binder* each : compilation.tree->exports) {
    compilation.remarks.push_back({each->name.str(),
                                   each->span,
                                   lmf::quote(each->name.text()) + " became a pack<T>",
                                   {{each->span, "it is written here"}}});
  }
}

}  // namespace

LMF_PLUGIN(registry) {
  lmf::Stage stage{.name = "writer",
                   .role = lmf::Role::Backend,
                   .run = remark,
                   .handles = {lmf::feature::exports}};
  registry.stages.add(stage);
  stage.name = "runner";
  stage.handles.emplace_back(lmf::feature::running);
  registry.stages.add(stage);
}
