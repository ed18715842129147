#include "base/parallel.hpp"

#include <pthread.h>
#include <semaphore.h>

#include <vector>

namespace kdtour {

int count_startable(int wanted, std::size_t stack_bytes) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack_bytes);
    sem_t release;
    sem_init(&release, 0, 0);
    const auto wait = [](void* semaphore) -> void* {
        while (sem_wait(static_cast<sem_t*>(semaphore)) != 0) {
        }
        return nullptr;
    };
    std::vector<pthread_t> started;
    for (pthread_t thread{}; std::ssize(started) < wanted &&
                             pthread_create(&thread, &attributes, wait, &release) == 0;) {
        started.push_back(thread);
    }
    for (std::size_t i = 0; i < started.size(); ++i) {
        sem_post(&release);
    }
    for (const pthread_t thread : started) {
        pthread_join(thread, nullptr);
    }
    sem_destroy(&release);
    pthread_attr_destroy(&attributes);
    return static_cast<int>(started.size());
}

} // namespace kdtour
