// `lmf conform`: tries a pipeline on many programs, and prints a small one for each fault.
#include <absl/strings/str_join.h>

#include <algorithm>
#include <ostream>
#include <set>
#include <sstream>

#include "../actions.hpp"
#include "../plan.hpp"
#include "judge.hpp"
#include "lmf/pass_manager.hpp"

namespace lmf::tools {
namespace {

using namespace conformance;

/// One fault shows in many programs, so only the first few that look alike are shrunk.
constexpr std::size_t most_alike = 2;
constexpr std::chrono::seconds longest_shrinking{60};

class Campaign {
 public:
  Campaign(Pipeline pipeline, Registry& registry, Context& context, std::ostream& out)
      : pipeline_(std::move(pipeline)), registry_(registry), judge_(registry, context), out_(out) {}

  void attempt(const Specimen& specimen) {
    const Verdict verdict = judge_.judge(pipeline_, specimen);
    ++(verdict.is_fault() ? faulty : verdict.kind == Verdict::Kind::Refused ? refused : agreeing);
    if (verdict.kind == Verdict::Kind::Refused && first_refusal.empty())
      first_refusal = verdict.found.text;
    if (!verdict.is_fault()) return;
    const std::string suspects = suspects_for(specimen, verdict);
    if (++alike_[{verdict.kind, verdict.found.kind, suspects}] > most_alike) return;
    const Specimen small = shrunk(specimen, verdict);
    const std::string text = small.draft.text();
    if (!shown_.insert(text).second) return;
    const Verdict last = judge_.judge(pipeline_, small);
    out_ << "fault in " << specimen.origin << ": " << (last.is_fault() ? last : verdict).account
         << "\n";
    if (!suspects.empty()) out_ << "  it goes away without " << suspects << "\n";
    print_indented(text);
  }

  std::size_t agreeing = 0;
  std::size_t refused = 0;
  std::size_t faulty = 0;
  std::string first_refusal;

 private:
  /// The passes without which the pipeline gives the right answer.
  std::string suspects_for(const Specimen& specimen, const Verdict& verdict) {
    const Role role =
        verdict.kind == Verdict::Kind::BackEndDiffers ? Role::CorePass : Role::TreePass;
    std::set<const Stage*> tried;
    std::vector<std::string> names;
    for (const Pipeline::Step& step : pipeline_.steps) {
      if (step.stage->role != role || !tried.insert(step.stage).second) continue;
      Pipeline shorter = pipeline_;
      std::erase_if(shorter.steps, [&](const auto& each) { return each.stage == step.stage; });
      Diagnostics unmet;
      // A run that does not end takes too long to repeat for each pass.
      if (verdict.found.kind != Outcome::Kind::Timeout &&
          PassManager(shorter).check(registry_, unmet) &&
          judge_.judge(shorter, specimen).kind == Verdict::Kind::Agrees)
        names.push_back(quote(step.stage->name));
    }
    return absl::StrJoin(names, " or ");
  }

  Specimen shrunk(Specimen specimen, const Verdict& verdict) {
    const auto deadline = std::chrono::steady_clock::now() + longest_shrinking;
    Specimen candidate = specimen;
    specimen.draft = specimen.draft.shrunk([&](const generators::Draft& draft) {
      candidate.draft = draft;
      return std::chrono::steady_clock::now() < deadline &&
             judge_.judge(pipeline_, candidate).is_like(verdict);
    });
    return specimen;
  }

  void print_indented(const std::string& text) {
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
      if (!line.empty()) out_ << "    " << line << "\n";
    }
    out_.flush();
  }

  Pipeline pipeline_;
  Registry& registry_;
  Judge judge_;
  std::ostream& out_;
  std::map<std::tuple<Verdict::Kind, Outcome::Kind, std::string>, std::size_t> alike_;
  std::set<std::string> shown_;
};

/// Whether it ends in a backend that runs programs, or that writes a header for a C++ compiler to
/// run.
bool gives_answers(const Pipeline& pipeline) {
  const Stage& last = *pipeline.steps.back().stage;
  return last.role == Role::Backend &&
         (last.can_handle(feature::running) ||
          (last.can_handle(feature::exports) && last.can_handle(feature::externs)));
}

}  // namespace

void conform(const Request& request, Registry& registry, Context& context, const Console& console) {
  const std::optional<Pipeline> pipeline = plan(request, registry, context);
  if (!pipeline) return;
  Diagnostics& diagnostics = context.diagnostics;
  if (!gives_answers(*pipeline)) {
    diagnostics
        .error({},
               "this pipeline gives no answers to compare: " +
                   quote(pipeline->steps.back().stage->name) +
                   " neither runs programs nor writes C++",
               Fault::Command)
        .hint("to test the stages before it, add `--backend eval`");
    return;
  }
  const bool prints = pipeline->steps.back().stage->can_handle(feature::running);
  Campaign campaign(*pipeline, registry, context, console.out);
  for (const Specimen& each : built_in_specimens()) {
    if (prints || each.is_integer) campaign.attempt(each);
  }
  for (std::uint64_t i = 0; i < request.conform.count; ++i)
    campaign.attempt(random_specimen(request.conform.seed + i, *pipeline));

  console.out << campaign.agreeing << " agree, " << campaign.refused << " refused, "
              << campaign.faulty << " faulty\n";
  if (campaign.faulty > 0) {
    diagnostics.error({}, "the pipeline is at fault on " + count_of(campaign.faulty, "program"));
  } else if (campaign.agreeing == 0) {
    diagnostics.error({}, "the pipeline takes none of the programs: " + campaign.first_refusal,
                      Fault::Command);
  }
}

}  // namespace lmf::tools
