#include "cli/process.hpp"

#include <csignal>

namespace kdtour::cli {
namespace {

std::atomic<bool> raised = false;
std::atomic<int> first_signal = 0;
std::atomic<std::atomic<bool>*> other_flag = nullptr;

void on_signal(int number) {
    int none = 0;
    first_signal.compare_exchange_strong(none, number);
    raised = true;
    if (std::atomic<bool>* flag = other_flag) {
        *flag = true;
    }
}

} // namespace

void handle_signals() {
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        struct sigaction action {};
        sigaction(number, nullptr, &action);
        // A shell ignores SIGINT for a background job, yet `kill -INT` should still save its tour.
        if (action.sa_handler != SIG_IGN || number != SIGHUP) {
            action.sa_handler = on_signal;
            action.sa_flags = SA_RESTART;
            sigemptyset(&action.sa_mask);
            sigaction(number, &action, nullptr);
        }
    }
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
}

const std::atomic<bool>& interrupted() {
    return raised;
}

void pass_signals_to(std::atomic<bool>* flag) {
    other_flag = flag;
    if (flag != nullptr && raised) {
        *flag = true;
    }
}

int caught_signal() {
    return first_signal;
}

} // namespace kdtour::cli
