#include <algorithm>
#include <future>

#include "lmf/host/host.hpp"
#include "products.hpp"
#include "toolchain.hpp"

namespace lmf::native {
namespace {

using runtime::native::Image;
using runtime::native::Machine;

/// While it lives, passes an interruption on to the running code, which has no time to look.
class InterruptRelay {
 public:
  explicit InterruptRelay(Machine& machine)
      : watcher_(std::async(std::launch::async, [&machine, done = done_.get_future()] {
          do {
            if (machine.is_interrupted()) machine.alert();
          } while (done.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready);
        })) {}
  ~InterruptRelay() { done_.set_value(); }

 private:
  std::promise<void> done_;
  std::future<void> watcher_;
};

host::Closure inspect(Value function, const Module& module, const Image& image) {
  const std::span<const Value> codes = image.functions.all();
  const std::span<const Value> fields = runtime::fields_of(function);
  const auto found = std::ranges::find(codes, fields[0]);
  if (found == codes.end()) return {};
  return {module.functions[found - codes.begin()].source, {}, fields.subspan(1)};
}

}  // namespace

void run_in_process(const std::string& object, const Module& module, Compilation& compilation,
                    const Options& options) {
  const LoadedObject loaded(object);
  Machine machine(loaded.image(), host::limits_of(options), module.constructors.descriptions(),
                  compilation.context.interrupted);
  machine.call_primitive = [&](std::size_t number, Value* top, runtime::Site site) {
    return host::call_native(machine, *module.primitives[number], top, site);
  };
  const InterruptRelay relay(machine);
  host::run_entries(
      compilation, options,
      {machine, module.constructors, [&](std::size_t entry) { return machine.evaluate(entry); },
       [&](Value function) { return inspect(function, module, loaded.image()); }});
}

}  // namespace lmf::native
