#include "codecs/writers/index/threads.h"

#include <algorithm>
#include <compare>
#include <limits>
#include <numeric>
#include <ranges>
#include <utility>

namespace relicfs::index {
namespace {

constexpr uint32_t kNoMessage = std::numeric_limits<uint32_t>::max();

constexpr UnixTime kHour = 3600;
constexpr UnixTime kDay = 24 * kHour;
// How long after the last message of its subject one still belongs with it. Old mailers put no
// "Re:" before a subject, but a daily report from one sender is no conversation.
constexpr UnixTime kLongestWaitForReply = 90 * kDay;
constexpr UnixTime kLongestWaitForOtherSender = 14 * kDay;
constexpr UnixTime kLongestWaitForSameSender = 6 * kHour;

std::vector<uint32_t> message_numbers(size_t count) {
  std::vector<uint32_t> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0U);
  return numbers;
}

std::vector<UnixTime> times_for_sorting(std::span<const ThreadClues> messages) {
  const auto first_dated = std::ranges::find_if(
      messages, [](const ThreadClues& message) { return message.date.has_value(); });
  UnixTime last = first_dated == messages.end() ? 0 : *first_dated->date;
  std::vector<UnixTime> times;
  times.reserve(messages.size());
  for (const ThreadClues& message : messages) {
    times.push_back(last = message.date.value_or(last));
  }
  return times;
}

// The messages that have a key, by that key and then by time.
class KeyedMessages {
 public:
  struct Entry {
    uint64_t key = 0;
    uint32_t rank = 0;
    uint32_t message = 0;

    auto operator<=>(const Entry&) const = default;
  };

  template <typename KeyOf>
  KeyedMessages(std::span<const ThreadClues> messages, std::span<const uint32_t> by_time,
                const KeyOf& key_of) {
    entries_.reserve(messages.size());
    for (const uint32_t message : by_time) {
      if (const uint64_t key = key_of(messages[message]); key != 0) {
        entries_.push_back({key, static_cast<uint32_t>(entries_.size()), message});
      }
    }
    std::ranges::sort(entries_);
  }

  std::span<const Entry> all() const { return entries_; }
  std::span<const Entry> with(uint64_t key) const {
    const auto found = std::ranges::equal_range(entries_, key, {}, &Entry::key);
    return {found.begin(), found.end()};
  }

 private:
  std::vector<Entry> entries_;
};

bool share_a_name(const ThreadClues::Signature& left, const ThreadClues::Signature& right) {
  return std::ranges::any_of(left.names, [&](uint16_t name) {
    return name != 0 && std::ranges::count(right.names, name) > 0;
  });
}

// Gives each message a parent by the best evidence that it has.
class ParentFinder {
 public:
  explicit ParentFinder(std::span<const ThreadClues> messages)
      : messages_(messages),
        times_(times_for_sorting(messages)),
        by_time_(message_numbers(messages.size())),
        parents_(messages.size(), kNoMessage),
        towards_root_(by_time_) {
    std::ranges::sort(by_time_, {},
                      [&](uint32_t message) { return std::pair(times_[message], message); });
    link_by_id();
    link_by_citation(&ThreadClues::Signature::utc_minute);
    link_by_citation(&ThreadClues::Signature::clock_minute);
    link_by_absent_origin();
    link_by_subject();
  }

  const std::vector<uint32_t>& by_time() const { return by_time_; }
  uint32_t parent_of(uint32_t message) const { return parents_[message]; }

 private:
  template <typename KeyOf>
  KeyedMessages keyed_by(const KeyOf& key_of) const {
    return {messages_, by_time_, key_of};
  }

  uint32_t root_of(uint32_t message) {
    while (towards_root_[message] != message) {
      message = towards_root_[message] = towards_root_[towards_root_[message]];
    }
    return message;
  }

  // Does nothing if `child` has a parent, or would become its own ancestor.
  void link(uint32_t child, uint32_t parent) {
    if (parents_[child] == kNoMessage && root_of(parent) != child) {
      parents_[child] = towards_root_[child] = parent;
    }
  }

  void link_by_id() {
    const KeyedMessages ids = keyed_by([](const ThreadClues& message) { return message.id; });
    for (const uint32_t message : by_time_ | std::views::reverse) {
      for (const uint64_t ancestor : messages_[message].ancestors) {
        link_to_first(message, ids.with(ancestor));
      }
      link_to_first(message, ids.with(messages_[message].origin));
    }
  }

  void link_to_first(uint32_t child, std::span<const KeyedMessages::Entry> candidates) {
    if (!candidates.empty()) {
      link(child, candidates.front().message);
    }
  }

  // In a busy mailbox the minute alone may be chance, so the author or subject must agree too.
  void link_by_citation(uint32_t ThreadClues::Signature::* minute) {
    constexpr size_t kMostCandidates = 32;
    const KeyedMessages minutes =
        keyed_by([&](const ThreadClues& message) { return message.own.*minute; });
    for (const uint32_t message : by_time_) {
      const ThreadClues& reply = messages_[message];
      uint32_t best = kNoMessage;
      int best_score = 0;
      for (const auto& entry :
           minutes.with(reply.cited.*minute) | std::views::take(kMostCandidates)) {
        const ThreadClues& candidate = messages_[entry.message];
        const int score = (share_a_name(reply.cited, candidate.own) ? 2 : 0) +
                          (reply.subject != 0 && reply.subject == candidate.subject ? 1 : 0);
        if (score > best_score && entry.message != message) {
          best = entry.message;
          best_score = score;
        }
      }
      if (best != kNoMessage) {
        link(message, best);
      }
    }
  }

  // Replies to one message that is not here follow the first of them.
  void link_by_absent_origin() {
    const KeyedMessages origins =
        keyed_by([](const ThreadClues& message) { return message.origin; });
    for (const auto& entry : origins.all()) {
      link_to_first(entry.message, origins.with(entry.key));
    }
  }

  // Which message is answered cannot be told, so all of a run hang from its first.
  void link_by_subject() {
    const KeyedMessages subjects =
        keyed_by([](const ThreadClues& message) { return message.subject; });
    KeyedMessages::Entry previous;
    uint32_t first = 0;
    for (const auto& entry : subjects.all()) {
      if (entry.key == previous.key && follows(entry.message, previous.message)) {
        link(entry.message, first);
      } else {
        first = entry.message;
      }
      previous = entry;
    }
  }

  bool follows(uint32_t later, uint32_t earlier) const {
    const UnixTime wait = times_[later] - times_[earlier];
    if (messages_[later].is_reply) {
      return wait <= kLongestWaitForReply;
    }
    const bool same_sender = messages_[later].own.names == messages_[earlier].own.names;
    return wait <= (same_sender ? kLongestWaitForSameSender : kLongestWaitForOtherSender);
  }

  std::span<const ThreadClues> messages_;
  std::vector<UnixTime> times_;
  std::vector<uint32_t> by_time_;
  std::vector<uint32_t> parents_;
  // Some ancestor of each message, or itself if it has none.
  std::vector<uint32_t> towards_root_;
};

}  // namespace

Threads::Threads(std::span<const ThreadClues> messages) : row_of_(messages.size()) {
  const ParentFinder finder(messages);
  std::vector<uint32_t> last_reply(messages.size(), kNoMessage);
  std::vector<uint32_t> earlier_sibling(messages.size(), kNoMessage);
  for (const uint32_t message : finder.by_time()) {
    if (const uint32_t parent = finder.parent_of(message); parent != kNoMessage) {
      earlier_sibling[message] = std::exchange(last_reply[parent], message);
    }
  }
  rows_.reserve(messages.size());
  // No recursion, since a thread may be as deep as the mailbox is long.
  std::vector<Row> waiting;
  for (const uint32_t first : finder.by_time()) {
    if (finder.parent_of(first) != kNoMessage) {
      continue;
    }
    const size_t begin = rows_.size();
    waiting.push_back({.message = first, .parent = first});
    while (!waiting.empty()) {
      const Row row = rows_.emplace_back(waiting.back());
      waiting.pop_back();
      for (uint32_t reply = last_reply[row.message]; reply != kNoMessage;
           reply = earlier_sibling[reply]) {
        waiting.push_back({.message = reply, .parent = row.message, .depth = row.depth + 1});
      }
    }
    end_thread(begin, messages[first]);
  }
}

void Threads::end_thread(size_t begin, const ThreadClues& first) {
  for (size_t row = begin; row < rows_.size(); ++row) {
    rows_[row].thread_begin = static_cast<uint32_t>(begin);
    rows_[row].thread_end = static_cast<uint32_t>(rows_.size());
    row_of_[rows_[row].message] = static_cast<uint32_t>(row);
  }
  ++count_;
  if (first.date) {
    const int year = to_civil_time(*first.date).year;
    if (years_.empty() || years_.back().number != year) {
      years_.push_back({year, static_cast<uint32_t>(begin)});
    }
  }
}

}  // namespace relicfs::index
