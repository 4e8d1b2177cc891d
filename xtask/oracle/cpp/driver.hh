// What a topic's C++ file needs to put a question to FastJet. See xtask/README.md.
#pragma once

#include <array>
#include <functional>
#include <initializer_list>
#include <map>
#include <set>
#include <string>
#include <vector>

#include <fastjet/ClusterSequence.hh>

namespace oracle {

// px, py, pz and E of each particle.
using Event = std::vector<std::array<double, 4>>;
using Jets = std::vector<fastjet::PseudoJet>;

Jets particles_of(const Event& event);

// What a job found in one event: named fields, each a list of numbers or a line of text.
class Answer {
public:
    // Starts a field of numbers, to which push adds.
    void numbers(const char* name, std::initializer_list<double> values = {}) {
        fields_.push_back({name, values_.size(), false, {}});
        values_.insert(values_.end(), values);
    }
    void push(double value) { values_.push_back(value); }
    // A field with px, py, pz and E of each jet.
    void momenta(const char* name, const Jets& jets) {
        numbers(name);
        for (const auto& jet : jets) {
            values_.insert(values_.end(), {jet.px(), jet.py(), jet.pz(), jet.E()});
        }
    }
    void text(const char* name, const std::string& text) {
        fields_.push_back({name, values_.size(), true, text});
    }

    void clear() {
        fields_.clear();
        values_.clear();
    }
    // A line for each field, then an empty one. Numbers read back to the same bits.
    std::string lines() const;

private:
    struct Field {
        const char* name;
        std::size_t start;
        bool is_text;
        std::string text;
    };
    std::vector<Field> fields_;
    std::vector<double> values_;
};

// The parts of a text that each `end` closes. One within square brackets does not count.
std::vector<std::string> split(const std::string& text, char end);

// `NAME[,key=value]...`, spelt exactly as the C++ side asks for it.
class Spec {
public:
    explicit Spec(const std::string& text);
    const std::string& name() const { return name_; }
    double number(const std::string& key) const;
    double number(const std::string& key, double fallback) const;
    std::string text(const std::string& key, const std::string& fallback) const;
    // Throws if a key was never asked for, so that none is ignored in silence.
    void require_all_used() const;

private:
    std::string name_;
    std::map<std::string, std::string> values_;
    mutable std::set<std::string> used_;
};

// The entry of a table, or an exception that names the missing key.
template <class T>
const T& look_up(const std::map<std::string, T>& table, const std::string& key) {
    const auto entry = table.find(key);
    if (entry == table.end()) throw fastjet::Error("the C++ side does not know '" + key + "'");
    return entry->second;
}

// A job is prepared from the words after its name, anew for each pass over the events.
using Job = std::function<void(const Event&, Answer&)>;
using Arguments = std::vector<std::string>;

// A static object of this type adds a job.
struct RegisterJob {
    RegisterJob(const std::string& name, std::function<Job(const Arguments&)> prepare);
};

// The job that the first word names, given the other words.
Job prepare_job(const Arguments& words);

// A static object of this type adds an algorithm to those that parse_definition knows.
struct RegisterAlgorithm {
    RegisterAlgorithm(const std::string& name,
                      std::function<fastjet::JetDefinition(const Spec&)> build);
};

// A definition from text. The key `scheme` is handled for every algorithm.
fastjet::JetDefinition parse_definition(const std::string& text);

// A definition that owns its plugin, which must come from `new`.
fastjet::JetDefinition from_plugin(const fastjet::JetDefinition::Plugin* plugin);

}  // namespace oracle
