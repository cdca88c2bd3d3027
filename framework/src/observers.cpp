#include "lmf/observers.hpp"

#include <algorithm>
#include <chrono>
#include <iomanip>
#include <ostream>
#include <set>
#include <sstream>

#include "lmf/core/text.hpp"
#include "lmf/core/verify.hpp"
#include "lmf/syntax/verify.hpp"

namespace lmf {
namespace {

bool leaves_core(const Stage& stage, const Compilation& compilation) {
  return stage.role >= Role::Lowering || !compilation.tree->dialect;
}

bool has_errors(const Compilation& compilation) {
  return compilation.context.diagnostics.error_count() > 0;
}

class PrintObserver : public Observer {
 public:
  PrintObserver(std::vector<std::string> stages, std::ostream& out)
      : stages_(std::move(stages)), out_(out) {}

  void after(const Stage& stage, Compilation& compilation) override {
    const bool wanted =
        stages_.empty() || std::count(stages_.begin(), stages_.end(), stage.name) > 0;
    if (!wanted || has_errors(compilation)) return;
    out_ << "-- after " << stage.name << '\n' << print_program(stage, compilation);
  }

 private:
  std::vector<std::string> stages_;
  std::ostream& out_;
};

class VerifyObserver : public Observer {
 public:
  void before(const Stage& stage, Compilation& compilation) override {
    census_.reset();
    if (stage.role == Role::TypeSystem && !holds_.contains(property::typed) &&
        !has_errors(compilation)) {
      census_.emplace(*compilation.tree);
    }
  }

  void after(const Stage& stage, Compilation& compilation) override {
    for (const std::string& each : properties_broken(stage)) holds_.erase(each);
    for (const std::string& each : properties_given(stage)) holds_.insert(each);
    if (has_errors(compilation)) return;
    if (!leaves_core(stage, compilation)) return verify_tree(stage, compilation);
    if (const auto violation = core::verify(*compilation.core))
      blame(stage, compilation, violation->span, "left invalid core: " + violation->message);
    if (const auto breach = compilation.registry.verify_forms(*compilation.core))
      blame(stage, compilation, breach->span, "left invalid core: " + breach->message);
  }

 private:
  [[noreturn]] static void blame(const Stage& stage, Compilation& compilation, Span where,
                                 const std::string& deed) {
    compilation.context.diagnostics.error(where, "stage " + quote(stage.name) + " " + deed,
                                          Fault::Command);
    throw Abort();
  }

  void verify_tree(const Stage& stage, Compilation& compilation) {
    syntax::Program& tree = *compilation.tree;
    // A type system that has answered questions itself leaves nothing to be lowered.
    const syntax::Promises promises{holds_.contains(property::resolved),
                                    holds_.contains(property::no_recursion),
                                    holds_.contains(property::typed) && !compilation.artifact};
    if (const auto violation = syntax::verify(tree, promises))
      blame(stage, compilation, violation->span, "left an invalid tree: " + violation->message);
    const auto gap = census_ ? census_->find_untyped(tree) : std::nullopt;
    if (!gap) return;
    const std::string deed = "did not publish every type: " + gap->message;
    if (tree.types) blame(stage, compilation, gap->span, deed);
    // A type system without a table still works, but for what editors show.
    compilation.context.diagnostics.warning(gap->span, "stage " + quote(stage.name) + " " + deed);
  }

  std::set<std::string> holds_;
  std::optional<syntax::Census> census_;
};

class TimingObserver : public Observer {
 public:
  explicit TimingObserver(std::ostream& out) : out_(out) {}

  void before(const Stage& /*stage*/, Compilation& /*compilation*/) override {
    started_ = Clock::now();
  }

  void after(const Stage& stage, Compilation& /*compilation*/) override {
    const Milliseconds taken = Clock::now() - started_;
    rows_.emplace_back(stage.name, taken);
    total_ += taken;
  }

  void finished(Compilation& /*compilation*/) override {
    rows_.emplace_back("total", total_);
    std::ostringstream table;
    table << std::fixed;
    for (const auto& [name, taken] : rows_) {
      table << std::setw(10) << std::setprecision(3) << taken.count() << " ms " << std::setw(5)
            << std::setprecision(1) << (total_.count() > 0 ? 100 * (taken / total_) : 0) << "%  "
            << name << '\n';
    }
    out_ << table.str();
  }

 private:
  using Clock = std::chrono::steady_clock;
  using Milliseconds = std::chrono::duration<double, std::milli>;

  std::ostream& out_;
  Clock::time_point started_;
  Milliseconds total_{};
  std::vector<std::pair<std::string, Milliseconds>> rows_;
};

}  // namespace

std::string print_program(const Stage& stage, const Compilation& compilation) {
  if (leaves_core(stage, compilation)) return core::print(*compilation.core);
  return compilation.tree->dialect->print(*compilation.tree);
}

std::unique_ptr<Observer> make_print_observer(std::vector<std::string> stages, std::ostream& out) {
  return std::make_unique<PrintObserver>(std::move(stages), out);
}

std::unique_ptr<Observer> make_verify_observer() { return std::make_unique<VerifyObserver>(); }

std::unique_ptr<Observer> make_timing_observer(std::ostream& out) {
  return std::make_unique<TimingObserver>(out);
}

}  // namespace lmf
