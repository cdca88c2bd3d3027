#include "derivations.hpp"

namespace lmf::dependent {

void Recorder::settle() {
  for (; settled_ < noted_.size(); ++settled_)
    noted_[settled_].written = table_.show(noted_[settled_].entry);
}

void Recorder::publish() {
  settle();
  typing::Recorder<Noted*>::publish(
      [&](const Binder& name) {
        return names_[&name] ? std::optional(names_[&name]) : std::nullopt;
      },
      [](std::span<Noted* const> types) {
        std::vector<derivation::Scheme> schemes;
        for (const Noted* each : types) schemes.push_back({each->written});
        return schemes;
      });
}

}  // namespace lmf::dependent
