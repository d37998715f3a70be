#include "mount-tool/mount/programs.h"

#include <glib.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <memory>
#include <thread>

#include "codecs/support/ascii.h"

namespace relicfs {
namespace {

constexpr std::chrono::milliseconds kTimeToFail(1500);
constexpr std::chrono::milliseconds kLookInterval(10);

std::vector<char*> argument_vector(std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) {
    pointers.push_back(word.data());
  }
  pointers.push_back(nullptr);
  return pointers;
}

}  // namespace

std::optional<std::string> run_program(std::vector<std::string> words) {
  char* complaint = nullptr;
  int status = 0;
  if (g_spawn_sync("/", argument_vector(words).data(), nullptr, G_SPAWN_SEARCH_PATH, nullptr,
                   nullptr, nullptr, &complaint, &status, nullptr) == 0) {
    return "cannot run " + words.front();
  }
  const std::unique_ptr<char, decltype(&g_free)> owned(complaint, g_free);
  return status == 0 ? std::nullopt : std::optional<std::string>(ascii::trim(complaint));
}

bool start_program(std::vector<std::string> words) {
  constexpr auto kFlags =
      static_cast<GSpawnFlags>(G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD |
                               G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL);
  const auto leave_terminal = [](void* /*data*/) { setsid(); };
  GPid child = 0;
  if (g_spawn_async("/", argument_vector(words).data(), nullptr, kFlags, leave_terminal, nullptr,
                    &child, nullptr) == 0) {
    return false;
  }
  int status = 0;
  for (auto left = kTimeToFail; left.count() > 0 && waitpid(child, &status, WNOHANG) == 0;
       left -= kLookInterval) {
    std::this_thread::sleep_for(kLookInterval);
  }
  return status == 0;
}

}  // namespace relicfs
