#include "trace.hpp"

#include <absl/container/flat_hash_map.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <filesystem>
#include <tuple>

namespace lmf::tools {
namespace {

struct Event {
  std::int64_t begin;
  std::int64_t end;
  std::int64_t place;
  bool is_instantiation = false;
  bool reads_header = false;
  const Remark* definition = nullptr;
};

class TraceReader {
 public:
  TraceReader(const std::vector<Remark>& definitions, std::string header)
      : header_(std::move(header)) {
    for (const Remark& each : definitions) {
      for (const std::string& name : each.templates) owners_[name] = &each;
    }
  }

  /// A trace spells out every type, and can be far larger than memory; so no event is kept whole.
  bool read(std::istream& trace) {
    using Json = nlohmann::json;
    const auto on_each = [&](int depth, Json::parse_event_t kind, Json& value) {
      if (depth != 2 || kind != Json::parse_event_t::object_end) return true;
      note(value);
      return false;
    };
    return !Json::parse(trace, on_each, false).is_discarded() && !events_.empty();
  }

  Cost charge() {
    // An event is recorded as it ends, and so after those within it.
    std::ranges::sort(events_, {}, [](const Event& each) {
      return std::tuple(each.begin, -each.end, -each.place);
    });
    Cost whole{"(the rest of the file)"};
    std::vector<std::pair<const Event*, Cost*>> open;
    for (const Event& event : events_) {
      while (!open.empty() && open.back().first->end <= event.begin) open.pop_back();
      Cost* caller = open.empty() ? &whole : open.back().second;
      Cost* charged = caller;
      if (event.reads_header) charged = &callee_of(*caller, "(reading the header)", nullptr);
      if (event.definition) {
        const auto again = std::ranges::find(
            open, event.definition, [](const auto& each) { return each.second->definition; });
        charged = again != open.end()
                      ? again->second
                      : &callee_of(*caller, event.definition->function, event.definition);
      }
      charged->own_microseconds += event.end - event.begin;
      if (!open.empty()) caller->own_microseconds -= event.end - event.begin;
      if (event.is_instantiation) ++charged->instantiations;
      open.emplace_back(&event, charged);
    }
    return whole;
  }

 private:
  static Cost& callee_of(Cost& caller, const std::string& name, const Remark* definition) {
    return caller.callees.try_emplace(name, Cost{name, definition}).first->second;
  }

  void note(const nlohmann::json& json) {
    const std::string name = json.value("name", "");
    const std::string phase = json.value("ph", "");
    const std::string detail = json.contains("args") ? json["args"].value("detail", "") : "";
    const auto begin = json.value<std::int64_t>("ts", 0);
    Event event{begin, begin + json.value<std::int64_t>("dur", 0), std::ssize(events_)};
    // Since clang 19, the reading of a file is one event as it begins and the next as it ends.
    if (std::exchange(is_in_header_, false) && phase == "e") events_.back().end = begin;
    if (name == "Source") {
      event.reads_header = std::filesystem::path(detail).filename() == header_;
      is_in_header_ = event.reads_header && phase == "b";
      if (event.reads_header) events_.push_back(event);
    } else if (name == "ExecuteCompiler") {
      events_.push_back(event);
    } else if (name.starts_with("Instantiate") || name.starts_with("Evaluate")) {
      event.is_instantiation = name.starts_with("Instantiate");
      event.definition = owner_of(detail);
      if (event.is_instantiation || event.definition) events_.push_back(event);
    }
  }

  /// Of `lmf::rt2::program_1f::size_fn<int>`, for instance.
  const Remark* owner_of(std::string_view detail) const {
    const std::string_view head = detail.substr(0, detail.find('<'));
    const auto owner = owners_.find(std::string(head.substr(head.rfind(':') + 1)));
    return head.starts_with("lmf::") && owner != owners_.end() ? owner->second : nullptr;
  }

  std::string header_;
  absl::flat_hash_map<std::string, const Remark*> owners_;
  std::vector<Event> events_;
  bool is_in_header_ = false;
};

}  // namespace

std::int64_t Cost::microseconds() const {
  std::int64_t all = own_microseconds;
  for (const auto& [called, cost] : callees) all += cost.microseconds();
  return all;
}

std::optional<Cost> read_trace(std::istream& trace, const std::vector<Remark>& definitions,
                               const std::string& header) {
  TraceReader reader(definitions, header);
  if (!reader.read(trace)) return std::nullopt;
  return reader.charge();
}

}  // namespace lmf::tools
