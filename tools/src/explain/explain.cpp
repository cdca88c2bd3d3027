// `lmf explain`: runs a pipeline, and writes what each stage did into the page `page.html`.
#include <absl/strings/str_replace.h>
#include <nlohmann/json.hpp>

#include <sstream>

#include "../actions.hpp"
#include "../editing/index.hpp"
#include "../input.hpp"
#include "../output.hpp"
#include "../plan.hpp"
#include "lmf/observers.hpp"
#include "lmf/syntax/construct.hpp"

namespace lmf::tools {
namespace {

using Json = nlohmann::json;
using namespace syntax;

struct Asset {
  std::string_view name;
  std::string_view text;
};
constexpr Asset assets[] = {
#include "page.inc"
};

std::string_view asset(std::string_view name) {
  return std::ranges::find_if(assets, [&](const Asset& each) { return each.name.ends_with(name); })
      ->text;
}

/// The name of the typing rule for a phrase.
std::string rule_for(const Node& node) {
  switch (node.kind) {
    case Kind::Variable:
      return node.cast<Variable>().binder && node.cast<Variable>().binder->declaration ? "Declared"
                                                                                       : "Variable";
    case Kind::Bind: return "Name";
    case Kind::Hole: return "Hole";
    case Kind::Builtin: return "Built-in";
    case Kind::Integer:
    case Kind::Boolean:
    case Kind::String: return "Literal";
    case Kind::Lambda:
      return node.cast<Lambda>().parameter.passing == Passing::Type ? "Type abstraction"
                                                                    : "Abstraction";
    case Kind::Apply:
      return node.cast<Apply>().passing == Passing::Type ? "Type application" : "Application";
    case Kind::Let: return "Let";
    case Kind::If: return "If";
    case Kind::Case: return "Case";
    case Kind::Tuple: return "Tuple";
    case Kind::List: return "List";
    case Kind::Record: return "Record";
    case Kind::Project: return "Projection";
    case Kind::Variant: return "Variant";
    case Kind::Annotated: return "Annotation";
    case Kind::Extension: return node.cast<Extension>().construct->name;
    case Kind::Error: return "Error";
    default: return "Type";
  }
}

/// Notes the program after each stage, and the types as soon as they are known.
class Recorder : public Observer {
 public:
  Recorder(Json& data, const editing::Index& index) : data_(data), index_(index) {}

  void after(const Stage& stage, Compilation& compilation) override {
    if (stage.role == Role::TypeSystem && data_["phrases"].empty()) record_types(compilation);
    if (stage.role == Role::Backend || compilation.context.diagnostics.error_count() > 0) return;
    data_["stages"].push_back(
        {{"name", stage.name}, {"help", stage.help}, {"text", print_program(stage, compilation)}});
  }

 private:
  /// Places are in bytes of the source's UTF-8.
  void record_types(Compilation& compilation) {
    Program& program = *compilation.tree;
    const SourceFile& input = compilation.input;
    const auto is_here = [&](Span span) {
      return compilation.context.sources.file_of(span) == &input;
    };
    const auto typed = [&](Span span, const std::string& type) {
      if (!is_here(span)) span = input.span(0, 0);
      return Json{
          {"from", span.begin - input.base()}, {"to", span.end - input.base()}, {"type", type}};
    };
    for (const editing::Mention& each : index_.mentions) {
      if (is_here(each.span))
        data_["names"].push_back(typed(each.span, editing::type_text(program, each)));
    }
    for (const editing::Phrase& each : index_.phrases) {
      Json phrase = typed(each.node->span, editing::type_text(program, each));
      phrase["depth"] = each.depth;
      phrase["rule"] = rule_for(*each.node) + (each.is_pattern ? " pattern" : "");
      if (each.depth == 0) phrase["defines"] = each.within ? each.within->name.str() : "";
      if (const auto* variable = each.node->as<Variable>()) phrase["name"] = variable->name.text();
      const auto* lambda = each.node->as<Lambda>();
      if (const Binder* parameter = lambda ? lambda->parameter.binder : nullptr) {
        phrase["assumes"] =
            parameter->name.str() + " : " +
            editing::type_text(program, editing::Mention{{}, parameter, each.within});
      }
      data_["phrases"].push_back(std::move(phrase));
    }
  }

  Json& data_;
  const editing::Index& index_;
};

std::string page_for(const Json& data) {
  // Within a script, only `<` can end the data early.
  const std::string json = absl::StrReplaceAll(
      data.dump(-1, ' ', false, Json::error_handler_t::replace), {{"<", "\\u003c"}});
  return absl::StrReplaceAll(std::string(asset("page.html")),
                             {{"/*STYLE*/", std::string(asset("page.css"))},
                              {"/*SCRIPT*/", std::string(asset("page.js"))},
                              {"/*DATA*/", json}});
}

}  // namespace

void explain(const Request& request, Registry& registry, Context& context, const Console& console) {
  std::optional<Pipeline> pipeline = plan(request, registry, context);
  const SourceFile* input = pipeline ? read_input(request.path, console.in, context) : nullptr;
  if (!input) return;
  Json data{
      {"file", input->name()},   {"source", input->text()}, {"pipeline", pipeline->description},
      {"stages", Json::array()}, {"names", Json::array()},  {"phrases", Json::array()}};
  editing::Index index;
  PassManager manager(std::move(*pipeline));
  manager.observe(editing::Index::observer(index));
  manager.observe(std::make_unique<Recorder>(data, index));
  std::ostringstream output;
  Compilation compilation(context, registry, *input, output, console.err);
  manager.run(compilation);

  if (const std::optional<Artifact>& made = compilation.artifact) {
    const bool is_text = made->bytes.find('\0') == std::string::npos;
    output << (is_text ? made->bytes : count_of(made->bytes.size(), "byte") + " of machine code\n");
  }
  std::ostringstream messages;
  render(context.diagnostics, context.sources, DiagnosticFormat::Text, messages);
  data["output"] = output.str();
  data["messages"] = messages.str();
  write_output(request.output.empty() ? "a.html" : request.output, {"", page_for(data)},
               console.out, context);
}

}  // namespace lmf::tools
