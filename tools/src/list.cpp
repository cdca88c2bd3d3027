#include <iomanip>
#include <ostream>

#include "actions.hpp"
#include "lmf/pipeline.hpp"

namespace lmf::tools {
namespace {

void row(std::ostream& out, int indent, const std::string& name, const std::string& help) {
  constexpr int help_column = 24;
  out << std::string(indent, ' ') << std::left << std::setw(help_column - indent - 1) << name << ' '
      << help << '\n';
}

std::string describe(const Option& option) {
  std::string text = option.help + " (" + option.expectation();
  if (!option.values.empty() && !option.values.front().empty()) {
    text += "; default " + quote(option.values.front());
  }
  return text + ")";
}

void list_stage(const Stage& stage, std::ostream& out) {
  row(out, 2, stage.name, stage.help);
  for (const auto& [verb, properties] :
       {std::pair{"needs", &stage.needs}, {"gives", &stage.gives}, {"breaks", &stage.breaks}}) {
    std::string names;
    for (const std::string& property : *properties) names += " " + quote(property);
    if (!names.empty()) row(out, 2, "", verb + names);
  }
  std::string features;
  for (const std::string& each : stage.handles) features += (features.empty() ? " " : ", ") + each;
  if (!features.empty()) row(out, 2, "", "handles" + features);
  for (const Option& option : stage.options) row(out, 4, "." + option.name, describe(option));
}

}  // namespace

void list(const Registry& registry, const Console& console) {
  constexpr std::pair<Role, const char*> sections[] = {
      {Role::Parser, "Parsers"},          {Role::TreePass, "Passes on the syntax tree"},
      {Role::TypeSystem, "Type systems"}, {Role::Lowering, "Lowering"},
      {Role::CorePass, "Passes on core"}, {Role::Backend, "Backends"},
  };
  std::ostream& out = console.out;
  for (const auto& [role, title] : sections) {
    out << title << '\n';
    for (const Stage& stage : registry.stages) {
      if (stage.role == role) list_stage(stage, out);
    }
    out << '\n';
  }

  out << "Loaded when a pipeline names them\n";
  for (const OnDemandStage& stage : registry.on_demand) row(out, 2, stage.name, stage.help);

  out << "\nSyntaxes\n";
  for (const Dialect& dialect : registry.dialects) {
    std::string extensions;
    for (const std::string& extension : dialect.extensions) extensions += extension + ", ";
    row(out, 2, dialect.name,
        dialect.help + " (" + extensions + "pipeline " + dialect.default_pipeline + ")");
  }

  if (registry.constructs.begin() != registry.constructs.end()) out << "\nConstructs\n";
  for (const syntax::Construct& each : registry.constructs) {
    const char* gap = each.opens.empty() || each.follows.empty() ? "" : "... ";
    row(out, 2, each.opens + gap + each.follows, each.name);
  }

  out << "\nPipelines\n";
  for (const NamedPipeline& named : registry.pipelines) {
    row(out, 2, named.name, describe_pipeline(named));
  }
}

}  // namespace lmf::tools
