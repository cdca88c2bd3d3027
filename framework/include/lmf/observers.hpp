// The pass manager's built-in observers, which print, verify and time.
#pragma once

#include <iosfwd>
#include <memory>
#include <string>
#include <vector>

#include "lmf/pass_manager.hpp"

namespace lmf {

/// The program as it stands after `stage`, as text that lmf reads back.
std::string print_program(const Stage& stage, const Compilation& compilation);

/// Prints the program after each of the named stages or, if none is named, after every stage.
std::unique_ptr<Observer> make_print_observer(std::vector<std::string> stages, std::ostream& out);

/// Verifies the program after each stage, and names the stage that broke it.
std::unique_ptr<Observer> make_verify_observer();

/// Prints the time that each stage took, once the run is over.
std::unique_ptr<Observer> make_timing_observer(std::ostream& out);

}  // namespace lmf
