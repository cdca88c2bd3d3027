// Checks a pipeline, and runs its stages.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "lmf/pipeline.hpp"

namespace lmf {

/// Watches stages run. An observer may report errors, which end the run like a stage's own.
class Observer {
 public:
  virtual ~Observer() = default;

  virtual void before(const Stage& /*stage*/, Compilation& /*compilation*/) {}
  /// Called whether or not the stage reported errors.
  virtual void after(const Stage& /*stage*/, Compilation& /*compilation*/) {}
  virtual void finished(Compilation& /*compilation*/) {}
};

/// The properties that `stage` gives and breaks: its own, and those that its role implies.
std::vector<std::string> properties_given(const Stage& stage);
std::vector<std::string> properties_broken(const Stage& stage);

class PassManager {
 public:
  explicit PassManager(Pipeline pipeline) : pipeline_(std::move(pipeline)) {}

  /// Observers nest: the first one added is the closest to the stage.
  void observe(std::unique_ptr<Observer> observer) { observers_.push_back(std::move(observer)); }

  /// Checks, without any source, that each stage will get the properties that it needs.
  bool check(const Registry& registry, Diagnostics& diagnostics) const;

  /// Runs the stages in order, and returns whether all went well.
  bool run(Compilation& compilation);

 private:
  /// Returns false if the stage was cut short, and may have left the program in pieces.
  bool run_step(const Pipeline::Step& step, Compilation& compilation);

  Pipeline pipeline_;
  std::vector<std::unique_ptr<Observer>> observers_;
};

}  // namespace lmf
