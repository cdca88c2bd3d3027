#include <absl/strings/str_replace.h>

#include <algorithm>

#include "text/text.hpp"

namespace lmf::native {
namespace {

using runtime::native::State;

constexpr const char* declarations = R"(
declare i8* @llvm.stacksave()
declare void @llvm.memset.p0i8.i64(i8*, i8, i64, i1)
; The weights of a branch that is hardly ever taken.
!0 = !{!"branch_weights", i32 1, i32 100000}
)";

/// Evaluates a thunk that has no value yet, and the same for callers in C++.
constexpr const char* forcing = R"(
define internal fastcc %result @force(i64* %top, i64 %nursery, i64 %thunk, i64 %site) noinline nounwind {
  %address = sub i64 %thunk, THUNK_TAG
  %words = inttoptr i64 %address to i64*
  %header = load i64, i64* %words
  %running = icmp eq i64 %header, RUNNING
  br i1 %running, label %cycle, label %check, !prof !0
check:
  %pointer = call i8* @llvm.stacksave()
  %native = ptrtoint i8* %pointer to i64
  %native_limit = load atomic i64, i64* NATIVE_LIMIT monotonic, align 8
  %native_full = icmp ult i64 %native, %native_limit
  %roots = ptrtoint i64* %top to i64
  %roots_limit = load i64, i64* ROOTS_LIMIT
  %roots_full = icmp ugt i64 %roots, %roots_limit
  %full = or i1 %native_full, %roots_full
  br i1 %full, label %stop, label %run, !prof !0
run:
  ; The code loads what was captured before it can collect, so the thunk need not keep that alive.
  store i64 RUNNING, i64* %words
  store i64 %thunk, i64* %top
  %above = getelementptr i64, i64* %top, i64 1
  %second = getelementptr i64, i64* %words, i64 1
  %word = load i64, i64* %second
  %code = inttoptr i64 %word to %result (i64*, i64, i64)*
  %outcome = call tailcc %result %code(i64* %above, i64 %nursery, i64 %thunk)
  %value = extractvalue %result %outcome, 0
  %end = extractvalue %result %outcome, 1
  %moved = load i64, i64* %top
  %start = load i64, i64* NURSERY_START
  %offset = sub i64 %moved, %start
  %used = sub i64 %end, %start
  %young = icmp ult i64 %offset, %used
  br i1 %young, label %overwrite, label %remember
overwrite:
  %moved_address = sub i64 %moved, THUNK_TAG
  %moved_words = inttoptr i64 %moved_address to i64*
  store i64 %value, i64* %moved_words
  ret %result %outcome
remember:
  call i64 @lmf_update(i64 STATE, i64* null, i64 %moved, i64 %value, i64 0)
  ret %result %outcome
cycle:
  call i64 @lmf_cycle(i64 STATE, i64* null, i64 0, i64 0, i64 %site)
  unreachable
stop:
  call i64 @lmf_stop(i64 STATE, i64* null, i64 0, i64 0, i64 %site)
  unreachable
}

define internal i64 @enter(i64* %top, i64 %thunk, i64 %site) {
  %nursery = load i64, i64* NURSERY_TOP
  %outcome = call fastcc %result @force(i64* %top, i64 %nursery, i64 %thunk, i64 %site)
  %end = extractvalue %result %outcome, 1
  store i64 %end, i64* NURSERY_TOP
  %value = extractvalue %result %outcome, 0
  ret i64 %value
}
)";

/// For routines that are too long to have their arithmetic inline.
constexpr const char* arithmetic = R"(
define internal i64 @OPERATION.exactly(i64 %left, i64 %right, i64 %message, i64 %site) noinline nounwind {
  %both = call { i64, i1 } @llvm.OPERATION.with.overflow.i64(i64 %left, i64 %right)
  %overflowed = extractvalue { i64, i1 } %both, 1
  br i1 %overflowed, label %fail, label %done
fail:
  call i64 @lmf_fail(i64 STATE, i64* null, i64 %message, i64 0, i64 %site)
  unreachable
done:
  %result = extractvalue { i64, i1 } %both, 0
  ret i64 %result
}

declare { i64, i1 } @llvm.OPERATION.with.overflow.i64(i64, i64)
)";

constexpr const char* main_function = R"(
declare i32 @lmf_main(i64)

define i32 @main() {
  %status = call i32 @lmf_main(i64 PROGRAM)
  ret i32 %status
}
)";

std::string support() {
  std::string text = declarations;
  for (const Service& service : service::all) {
    text += std::string("declare i64 @") + service.symbol + "(i64, i64*, i64, i64, i64) nounwind" +
            (service.outcome == Outcome::Fails ? " cold noreturn\n" : "\n");
  }
  for (const char* operation : {"sadd", "ssub", "smul"}) {
    text += absl::StrReplaceAll(arithmetic, {{"OPERATION", operation}, {"STATE", state_address()}});
  }
  return text + absl::StrReplaceAll(
                    forcing, {{"THUNK_TAG", number(runtime::thunk_tag)},
                              {"RUNNING", number(runtime::header(runtime::Kind::Running, 1))},
                              {"STATE", state_address()},
                              {"NATIVE_LIMIT", state_member(offsetof(State, native_limit))},
                              {"ROOTS_LIMIT", state_member(offsetof(State, roots_limit))},
                              {"NURSERY_START", state_member(offsetof(State, nursery_start))},
                              {"NURSERY_TOP", state_member(offsetof(State, nursery_top))}});
}

/// The words of a `runtime::native::Image`.
std::vector<std::string> describe_image(const Module& module, std::size_t largest_frame,
                                        Constants& constants) {
  const auto code = [&](const Routine* routine) {
    return constants.value({Operand::Kind::Code, routine->index});
  };
  std::vector<std::string> globals(module.globals.size());
  std::ranges::transform(module.globals, globals.begin(), code);
  std::vector<std::string> functions(module.functions.size());
  std::ranges::transform(module.functions, functions.begin(), code, &Module::Function::entry);
  // A frame that has passed its check may call one that has not reached its own.
  return {state_address(),
          "ptrtoint (i64 (i64*, i64, i64)* @enter to i64)",
          constants.words(globals),
          number(globals.size()),
          constants.words(functions),
          number(functions.size()),
          number(globals.size() + 2 * largest_frame)};
}

}  // namespace

std::string write_module(const Module& module, const std::optional<Surroundings>& surroundings) {
  Constants constants(module);
  std::string code;
  std::size_t largest_frame = 0;
  for (const Routine& routine : module.routines) {
    const WrittenRoutine written = write_routine(module, routine, !surroundings, constants);
    code += written.text;
    largest_frame = std::max(largest_frame, written.frame_words);
  }
  const std::string image =
      constants.exported(image_symbol, describe_image(module, largest_frame, constants));
  if (surroundings) {
    const auto program = describe_standalone(module, image, *surroundings, constants);
    code += absl::StrReplaceAll(main_function, {{"PROGRAM", constants.words(program)}});
  }
  return "; A value, and the top of the nursery.\n%result = type { i64, i64 }\n" +
         constants.definitions() + code + support();
}

}  // namespace lmf::native
