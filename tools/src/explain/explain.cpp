// `lmf explain`: runs a pipeline, and writes what each stage did into the page `page.html`.
#include <absl/strings/str_replace.h>
#include <nlohmann/json.hpp>

#include <set>
#include <sstream>

#include "../actions.hpp"
#include "../editing/index.hpp"
#include "../input.hpp"
#include "../output.hpp"
#include "../plan.hpp"
#include "lmf/observers.hpp"
#include "proofs.hpp"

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

/// Places are in bytes of the source's UTF-8. What is elsewhere gets an empty one.
Json place_of(Span span, const Compilation& compilation) {
  const SourceFile& input = compilation.input;
  if (compilation.context.sources.file_of(span) != &input) span = input.span(0, 0);
  return {{"from", span.begin - input.base()}, {"to", span.end - input.base()}};
}

Json json_of(const Proof& proof, const Compilation& compilation) {
  Json json = place_of(proof.span, compilation);
  json.update({{"rule", proof.rule}, {"judgment", proof.judgment}, {"premises", Json::array()}});
  if (!proof.reference.empty()) json["reference"] = proof.reference;
  if (!proof.failure.empty()) json["failure"] = proof.failure;
  if (!proof.is_proved) json["isUnproved"] = true;
  for (const Proof& each : proof.premises) json["premises"].push_back(json_of(each, compilation));
  return json;
}

Json json_of(const Figure& figure, const Compilation& compilation) {
  Json json{{"title", figure.title}, {"system", figure.system}, {"contexts", Json::array()}};
  for (const auto& [name, text] : figure.contexts)
    json["contexts"].push_back({{"name", name}, {"text", text}});
  for (const auto& [name, proof] : figure.trees)
    json["trees"].push_back({{"name", name}, {"proof", json_of(proof, compilation)}});
  return json;
}

Json json_of(const Remark& remark, const Compilation& compilation) {
  const auto note = [&](Span span, const std::string& message) {
    Json json = place_of(span, compilation);
    json["message"] = message;
    return json;
  };
  Json json = note(remark.span, remark.message);
  json.update({{"line", compilation.input.line_of(remark.span)}, {"reasons", Json::array()}});
  for (const auto& [span, message] : remark.reasons) json["reasons"].push_back(note(span, message));
  return json;
}

/// Notes the program after each stage, and its types and derivations as soon as they are known.
class Witness : public Observer {
 public:
  Witness(Json& data, std::vector<Figure>& figures, const editing::Index& index)
      : data_(data), figures_(figures), index_(index) {}

  void before(const Stage& stage, Compilation& compilation) override {
    if (stage.role == Role::TypeSystem)
      compilation.tree->attached<derivation::Derivations>().are_wanted = true;
  }

  void after(const Stage& stage, Compilation& compilation) override {
    if (stage.role == Role::Parser) first_made_ = compilation.tree->unit({})->node_id;
    if (stage.role == Role::TypeSystem) {
      if (data_["phrases"].empty()) note_types(compilation);
      note_derivations(stage, compilation);
    }
    if (stage.role == Role::Backend || compilation.context.diagnostics.error_count() > 0) return;
    data_["stages"].push_back(
        {{"name", stage.name}, {"help", stage.help}, {"text", print_program(stage, compilation)}});
  }

 private:
  void note_derivations(const Stage& stage, Compilation& compilation) {
    const auto& all = compilation.tree->attached<derivation::Derivations>().all;
    const std::size_t earlier = figures_.size();
    for (std::size_t i = earlier; i < all.size(); ++i)
      figures_.push_back(lay_out(all[i], stage.name, compilation.context));
    std::ranges::sort(figures_.begin() + static_cast<std::ptrdiff_t>(earlier), figures_.end(), {},
                      [](const Figure& each) { return each.span.begin; });
  }

  /// A node that a stage has made carries the span of other text, which need not have its type. So
  /// the source shows types only for the parser's own nodes.
  void note_types(Compilation& compilation) {
    Program& program = *compilation.tree;
    std::set<std::pair<std::uint32_t, std::uint32_t>> places;
    const auto note = [&](Span span, const std::string& type) {
      Json typed = place_of(span, compilation);
      if (type.empty() || typed["to"] == 0 || !places.emplace(span.begin, span.end).second) return;
      typed["type"] = type;
      data_["phrases"].push_back(std::move(typed));
    };
    for (const editing::Mention& each : index_.mentions)
      note(each.span, editing::type_text(program, each));
    for (const editing::Phrase& each : index_.phrases) {
      if (each.node->node_id < first_made_)
        note(each.node->span, editing::type_text(program, each));
    }
  }

  Json& data_;
  std::vector<Figure>& figures_;
  const editing::Index& index_;
  /// Nodes are numbered as they are made.
  std::uint32_t first_made_ = 0;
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
  const std::string page = request.output.empty() ? "a.html" : request.output;
  if (!request.latex.empty() && is_same_output(request.latex, page)) {
    context.diagnostics.error({}, "the LaTeX would replace the page " + quote(page),
                              Fault::Command);
    return;
  }
  std::optional<Pipeline> pipeline = plan(request, registry, context);
  const SourceFile* input = pipeline ? read_input(request.path, console.in, context) : nullptr;
  if (!input) return;
  Json data{
      {"file", input->name()},   {"source", input->text()},  {"pipeline", pipeline->description},
      {"stages", Json::array()}, {"figures", Json::array()}, {"remarks", Json::array()},
      {"phrases", Json::array()}};
  editing::Index index;
  std::vector<Figure> figures;
  PassManager manager(std::move(*pipeline));
  manager.observe(editing::Index::observer(index));
  manager.observe(std::make_unique<Witness>(data, figures, index));
  std::ostringstream output;
  Compilation compilation(context, registry, *input, output, console.err);
  compilation.wants_remarks = true;
  manager.run(compilation);
  for (const Remark& each : compilation.remarks) {
    if (context.sources.file_of(each.span) == input)
      data["remarks"].push_back(json_of(each, compilation));
  }
  for (const Figure& each : figures) data["figures"].push_back(json_of(each, compilation));

  if (const std::optional<Artifact>& made = compilation.artifact) {
    const bool is_text = made->bytes.find('\0') == std::string::npos;
    output << (is_text ? made->bytes : count_of(made->bytes.size(), "byte") + " of machine code\n");
  }
  std::ostringstream messages;
  render(context.diagnostics, context.sources, DiagnosticFormat::Text, messages);
  data["output"] = output.str();
  data["messages"] = messages.str();
  write_output(page, {"", page_for(data)}, console.out, context);
  if (!request.latex.empty())
    write_output(request.latex, {"", latex_for(figures)}, console.out, context);
}

}  // namespace lmf::tools
