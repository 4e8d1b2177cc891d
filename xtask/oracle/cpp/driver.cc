// Runs FastJet on request. Commands come a line each on standard input:
//
//   events N     N events follow, in the format of generate_events.py
//   answer JOB   prints the job's answer for each event
//   time JOB     prints the seconds that one pass over the events takes
//
// Any failure is explained on standard error and ends the program.
#include "driver.hh"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <iostream>
#include <iterator>
#include <sstream>

namespace oracle {

Jets particles_of(const Event& event) {
    Jets particles;
    particles.reserve(event.size());
    for (const auto& [px, py, pz, e] : event) particles.emplace_back(px, py, pz, e);
    return particles;
}

std::string Answer::lines() const {
    std::string lines;
    for (std::size_t i = 0; i < fields_.size(); ++i) {
        const Field& field = fields_[i];
        lines += field.name;
        lines += field.is_text ? "=" : ":";
        std::replace_copy(field.text.begin(), field.text.end(), std::back_inserter(lines), '\n', ' ');
        const std::size_t end = i + 1 < fields_.size() ? fields_[i + 1].start : values_.size();
        for (std::size_t k = field.start; k < end; ++k) {
            char digits[32] = " ";
            lines.append(digits, std::to_chars(digits + 1, std::end(digits), values_[k]).ptr);
        }
        lines += '\n';
    }
    return lines + '\n';
}

namespace {

auto& jobs() {
    static std::map<std::string, std::function<Job(const Arguments&)>> table;
    return table;
}

std::vector<Event> read_events(std::size_t count) {
    std::vector<Event> events(count);
    for (Event& event : events) {
        std::uint64_t size = 0;
        std::cin.read(reinterpret_cast<char*>(&size), sizeof size);
        event.resize(size);
        std::cin.read(reinterpret_cast<char*>(event.data()), size * sizeof event[0]);
    }
    return events;
}

void serve(std::FILE* replies) {
    std::vector<Event> events;
    Answer answer;
    for (std::string line; std::getline(std::cin, line); std::fflush(replies)) {
        std::istringstream words(line);
        std::string command, subject;
        words >> command >> subject;
        if (command == "events") {
            events = read_events(std::stoul(subject));
            continue;
        }
        const Arguments arguments{std::istream_iterator<std::string>(words), {}};
        const Job job = look_up(jobs(), subject)(arguments);
        const bool is_timed = command == "time";
        const auto start = std::chrono::steady_clock::now();
        for (const Event& event : events) {
            answer.clear();
            job(event, answer);
            if (!is_timed) std::fputs(answer.lines().c_str(), replies);
        }
        const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
        if (is_timed) std::fprintf(replies, "%.9f\n", elapsed.count());
    }
}

}  // namespace

RegisterJob::RegisterJob(const std::string& name, std::function<Job(const Arguments&)> prepare) {
    jobs()[name] = std::move(prepare);
}

Job prepare_job(const Arguments& words) {
    return look_up(jobs(), words.at(0))({words.begin() + 1, words.end()});
}

}  // namespace oracle

int main() {
    // FastJet and its plugins print banners, so replies get a descriptor of their own.
    std::FILE* replies = fdopen(dup(STDOUT_FILENO), "w");
    dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
    fastjet::Error::set_print_errors(false);
    fastjet::LimitedWarning::set_default_stream(nullptr);

    std::fprintf(replies, "%s\n", fastjet::fastjet_version_string().c_str());
    std::fflush(replies);
    try {
        oracle::serve(replies);
        return 0;
    } catch (const fastjet::Error& error) {
        std::cerr << "FastJet: " << error.message() << '\n';
    } catch (const std::exception& error) {
        std::cerr << "FastJet: " << error.what() << '\n';
    }
    return 1;
}
