#include "mount-tool/messages.h"

#include <spdlog/sinks/base_sink.h>
#include <spdlog/spdlog.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <mutex>

#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"
#include "fs/source/descriptor.h"

namespace relicfs {
namespace {

// Standard error, on which a message takes the place of the progress line.
class ErrorStream {
 public:
  static ErrorStream& instance() {
    static ErrorStream stream;
    return stream;
  }

  void write(std::string_view text, bool is_progress) {
    constexpr std::string_view kEraseLine = "\r\x1B[K";
    const std::scoped_lock lock(mutex_);
    const std::string whole = fmt::format("{}{}", progress_shown_ ? kEraseLine : "", text);
    std::fwrite(whole.data(), 1, whole.size(), stderr);
    progress_shown_ = is_progress && !text.empty();
  }

 private:
  std::mutex mutex_;
  bool progress_shown_ = false;
};

class TerminalSink final : public spdlog::sinks::base_sink<std::mutex> {
  void sink_it_(const spdlog::details::log_msg& message) override {
    ErrorStream::instance().write(
        fmt::format("relicfs: {}: {}\n", spdlog::level::to_string_view(message.level),
                    message.payload),
        false);
  }
  void flush_() override {}
};

}  // namespace

void log_to(spdlog::sink_ptr sink, spdlog::level::level_enum level) {
  spdlog::set_default_logger(std::make_shared<spdlog::logger>("relicfs", std::move(sink)));
  spdlog::set_level(level);
}

void log_to_terminal(spdlog::level::level_enum level) {
  log_to(std::make_shared<TerminalSink>(), level);
}

void print_error(std::string_view message) {
  ErrorStream::instance().write(fmt::format("relicfs: {}\n", utf8::printable(message)), false);
}

void print_remark(std::string_view line) {
  ErrorStream::instance().write(utf8::printable(line) + '\n', false);
}

void print_result(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw_last_error("write to", "standard output");
  }
}

void show_progress(double done, std::string_view so_far) {
  constexpr size_t kBarWidth = 30;
  const std::string filled(static_cast<size_t>(done * kBarWidth), '#');
  ErrorStream::instance().write(
      fmt::format("[{:-<{}}] {:3.0f}%  {}", filled, kBarWidth, done * 100, so_far), true);
}

void hide_progress() {
  ErrorStream::instance().write("", true);
}

std::string shell_word(std::string_view text) {
  const auto is_plain = [](char c) {
    return ascii::is_alnum(c) || std::string_view("+,-./:=@_").find(c) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, is_plain)) {
    return std::string(text);
  }
  std::string quoted = "'";
  for (const char c : text) {
    quoted += c == '\'' ? std::string(R"('\'')") : std::string(1, c);
  }
  return quoted + "'";
}

std::string counted(uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string byte_count(uint64_t bytes) {
  constexpr std::array kUnits = {"kB", "MB", "GB", "TB"};
  constexpr uint64_t kStep = 1000;
  if (bytes < kStep) {
    return counted(bytes, "byte");
  }
  double amount = static_cast<double>(bytes) / kStep;
  size_t unit = 0;
  for (; amount >= kStep && unit + 1 < kUnits.size(); ++unit) {
    amount /= kStep;
  }
  return fmt::format("{:.1f} {}", amount, kUnits[unit]);
}

}  // namespace relicfs
