// Runs a program outside lmf, and prints what lmf would.
#include <algorithm>
#include <cstdio>
#include <new>

#include "lmf/runtime/native.hpp"

namespace lmf::runtime::native {
namespace {

constexpr int failure_status = 3;

void write(const std::string& text, std::FILE* stream) {
  std::fwrite(text.data(), 1, text.size(), stream);
}

Limits limits_of(const Standalone& program) {
  Limits limits{
      {program.max_heap, static_cast<std::uint32_t>(program.gc_threshold), program.gc_stress != 0},
      program.max_stack};
  if (program.max_refs != UINT64_MAX) limits.refs = program.max_refs;
  return limits;
}

void report(const Standalone& program, const Failure& failure) {
  const auto places = program.places.all();
  const auto found = std::ranges::find(places, failure.site, &Standalone::Place::site);
  const Standalone::Place& place = found == places.end() ? places.front() : *found;
  write(program.failure_notice, stdout);
  std::fflush(stdout);
  write(place.heading + failure.message + place.excerpt, stderr);
  if (!failure.hint.empty()) write("  hint: " + failure.hint + "\n", stderr);
}

std::optional<Failure> run_entries(const Standalone& program) {
  const std::atomic<bool> interrupted = false;
  Machine machine(*program.image, limits_of(program), program.constructors.all(), interrupted);
  std::optional<Failure> failure;
  for (std::size_t i = 0; i < program.captions.count; ++i) {
    Value value = 0;
    failure = machine.run([&] { value = machine.evaluate(i); });
    if (failure) break;
    const Standalone::Caption& caption = program.captions.items[i];
    write(caption.before, stdout);
    if (caption.shows_value)
      write(show(value, machine.constructors, *program.notation, caption.has_words != 0), stdout);
    write(caption.after, stdout);
  }
  if (program.gc_stats) write(machine.heap.statistics().report(), stderr);
  return failure;
}

}  // namespace

int lmf_main(const Standalone* program) {
  std::optional<Failure> failure;
  try {
    failure = run_entries(*program);
  } catch (const std::bad_alloc&) {
    failure = {"out of memory"};
  }
  if (!failure && (std::fflush(stdout) != 0 || std::ferror(stdout))) {
    failure = {"cannot write to standard output"};
  }
  if (failure) report(*program, *failure);
  return failure ? failure_status : 0;
}

}  // namespace lmf::runtime::native
